using System.Data.Common;
using System.Net;
using System.Security.Cryptography;
using System.Text;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Logging;

namespace BtbScheduler.Worker.Web;

/// <summary>A request that has no answer, and why.</summary>
internal sealed class RequestException(int status, string message) : Exception(message)
{
    public int Status => status;
}

/// <summary>What every request passes through: its host, its token and its method are checked, and failures get plain words.</summary>
internal sealed class Gate(WebOptions options, ILogger logger)
{
    public async Task PassAsync(HttpContext context, RequestDelegate next)
    {
        IHeaderDictionary headers = context.Response.Headers;
        headers.ContentSecurityPolicy =
            "default-src 'none'; style-src 'unsafe-inline'; img-src data:; form-action 'self'; frame-ancestors 'none'";
        (headers.CacheControl, headers.XContentTypeOptions, headers["Referrer-Policy"]) = (
            "no-store",
            "nosniff",
            "no-referrer"
        );
        try
        {
            Check(context);
            await next(context);
            if (context.GetEndpoint() is null)
            {
                throw new RequestException(
                    StatusCodes.Status404NotFound,
                    "There is no such page. Start at /, or see /openapi.json."
                );
            }
        }
        catch (RequestException refusal)
        {
            await RefuseAsync(context, refusal.Status, refusal.Message);
        }
        catch (Exception error)
            when (error is IOException or DbException or BadInputException && !context.Response.HasStarted)
        {
            logger.StoreFailed("A page", error.Message);
            await RefuseAsync(
                context,
                StatusCodes.Status503ServiceUnavailable,
                "The store cannot be read just now. The worker's log says why."
            );
        }
    }

    private static Task RefuseAsync(HttpContext context, int status, string message) =>
        (
            context.Request.Path.StartsWithSegments("/api")
                ? Results.Problem(message, statusCode: status)
                : Results.Text($"{message}\n", statusCode: status)
        ).ExecuteAsync(context);

    // Hashed first, so that the time taken tells nothing of the token, not even its length.
    private static bool IsSame(string a, string b) =>
        CryptographicOperations.FixedTimeEquals(
            SHA256.HashData(Encoding.UTF8.GetBytes(a)),
            SHA256.HashData(Encoding.UTF8.GetBytes(b))
        );

    /// <summary>A program sends it as a bearer token, and a browser as the password, with any user's name.</summary>
    private static string TokenIn(string? header) =>
        header?.Split(' ', 2, StringSplitOptions.TrimEntries) switch
        {
            [var scheme, var token] when scheme.Equals("Bearer", StringComparison.OrdinalIgnoreCase) => token,
            [var scheme, var pair]
                when scheme.Equals("Basic", StringComparison.OrdinalIgnoreCase)
                    && System.Buffers.Text.Base64.IsValid(pair) => Encoding
                .UTF8.GetString(Convert.FromBase64String(pair))
                .Split(':', 2)[^1],
            _ => "",
        };

    private void Check(HttpContext context)
    {
        HttpRequest request = context.Request;
        if (!IsOurs(request.Host.Host, context.Connection.LocalIpAddress))
        {
            throw new RequestException(
                StatusCodes.Status400BadRequest,
                "This server does not answer to that name. Add it to the setting 'hosts'."
            );
        }

        if (
            options.Token is { } token
            && !Probes.IsPublic(request.Path)
            && !IsSame(TokenIn(request.Headers.Authorization), token)
        )
        {
            context.Response.Headers.WWWAuthenticate = "Basic realm=\"BtbScheduler\"";
            throw new RequestException(
                StatusCodes.Status401Unauthorized,
                "Give the access token: as the password, or as a bearer token."
            );
        }

        if (!HttpMethods.IsGet(request.Method) && !HttpMethods.IsHead(request.Method))
        {
            context.Response.Headers.Allow = "GET, HEAD";
            throw new RequestException(StatusCodes.Status405MethodNotAllowed, "These pages are read-only.");
        }

        // The server has already noted that it is to send no body.
        request.Method = HttpMethods.Get;
    }

    // Another site can point its own name at this machine, and have a visitor's browser read the pages.
    private bool IsOurs(string host, IPAddress? local) =>
        IPAddress.TryParse(host, out IPAddress? address)
            ? IPAddress.IsLoopback(address)
                || address.MapToIPv6().Equals(local?.MapToIPv6())
                || options.Hosts.Contains(host)
            : options.Hosts.Append("localhost").Contains(host, StringComparer.OrdinalIgnoreCase);
}
