using System.Buffers.Text;
using System.Data.Common;
using System.Net;
using System.Security.Cryptography;
using System.Text;
using BtbScheduler.Worker.Logging;
using BtbScheduler.Worker.Web.Views;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Logging;

namespace BtbScheduler.Worker.Web;

/// <summary>Checks each request's host, token and method, and answers failures in plain words.</summary>
internal sealed class AccessMiddleware(WebOptions options, ILogger logger)
{
    public async Task PassAsync(HttpContext context, RequestDelegate next)
    {
        IHeaderDictionary headers = context.Response.Headers;
        headers.ContentSecurityPolicy =
            "default-src 'none'; style-src 'unsafe-inline'; img-src data:; form-action 'self'; frame-ancestors 'none'";
        headers.CacheControl = "no-store";
        headers.XContentTypeOptions = "nosniff";
        headers["Referrer-Policy"] = "no-referrer";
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

    private static Task RefuseAsync(HttpContext context, int status, string message)
    {
        bool isForProgram = context.Request.Path.StartsWithSegments("/api");
        IResult answer = isForProgram
            ? Results.Problem(message, statusCode: status)
            : Results.Text($"{message}\n", statusCode: status);
        return answer.ExecuteAsync(context);
    }

    // Both are hashed first, so that the time taken tells nothing of the token, not even its length.
    private static bool IsSame(string given, string token) =>
        CryptographicOperations.FixedTimeEquals(
            SHA256.HashData(Encoding.UTF8.GetBytes(given)),
            SHA256.HashData(Encoding.UTF8.GetBytes(token))
        );

    /// <summary>A program sends it as a bearer token, and a browser as the password, with any user's name.</summary>
    private static string TokenIn(string? header)
    {
        if (header?.Split(' ', 2, StringSplitOptions.TrimEntries) is not [string scheme, string credentials])
        {
            return "";
        }

        if (scheme.Equals("Bearer", StringComparison.OrdinalIgnoreCase))
        {
            return credentials;
        }

        if (scheme.Equals("Basic", StringComparison.OrdinalIgnoreCase) && Base64.IsValid(credentials))
        {
            string nameAndPassword = Encoding.UTF8.GetString(Convert.FromBase64String(credentials));
            return nameAndPassword.Split(':', 2)[^1];
        }

        return "";
    }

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

        // HEAD takes the routes of GET. The server has already noted that it is to send no body.
        request.Method = HttpMethods.Get;
    }

    // Another site can point its own name at this machine, and have a visitor's browser read the pages.
    private bool IsOurs(string host, IPAddress? local)
    {
        if (!IPAddress.TryParse(host, out IPAddress? address))
        {
            return options.Hosts.Append("localhost").Contains(host, StringComparer.OrdinalIgnoreCase);
        }

        bool isThisMachine = IPAddress.IsLoopback(address) || address.MapToIPv6().Equals(local?.MapToIPv6());
        return isThisMachine || options.Hosts.Contains(host);
    }
}
