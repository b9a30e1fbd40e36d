using System.Net;
using System.Net.Sockets;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using System.Text.Json;
using System.Text.Json.Serialization;
using BtbScheduler.Worker.Web.Views;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.DependencyInjection;

namespace BtbScheduler.Worker.Web;

/// <summary>
/// The web server. Only the worker's own settings say where it listens: ASP.NET's variables and files are not read.
/// </summary>
internal sealed class Site(WebOptions options, IPEndPoint place, X509Certificate2? certificate)
{
    /// <exception cref="BadInputException">
    /// It would serve other machines without a token, or the certificate is faulty.
    /// </exception>
    public static Site Check(WebOptions options, Action<string> warn)
    {
        Uri url = options.Listen ?? WebOptions.DefaultAddress;
        var place = new IPEndPoint(
            url.Host == "localhost" ? IPAddress.Loopback : IPAddress.Parse(url.IdnHost),
            url.Port
        );
        bool isOpen = !IPAddress.IsLoopback(place.Address);
        bool isSecure = url.Scheme == "https";
        if (isOpen && options.Token is null)
        {
            throw new BadInputException(
                $"--listen {url} would show herd records to other machines. Set an access token in BTB_TOKEN "
                    + "or --token-file, or listen on 127.0.0.1."
            );
        }

        if (isOpen && !isSecure)
        {
            warn(
                "over http, the token and the herd records cross the network unencrypted. "
                    + "Use https with --certificate, "
                    + "or a proxy that does."
            );
        }

        return new Site(options, place, isSecure ? Load(options.CertificateFile) : null);
    }

    /// <returns>Null, with a warning, if no address was asked for and the usual one is taken.</returns>
    /// <exception cref="BadInputException">The address that was asked for cannot be used.</exception>
    public Site? IfFree(Action<string> warn)
    {
        Uri url = options.Listen ?? WebOptions.DefaultAddress;
        try
        {
            using var probe = new TcpListener(place);
            probe.Start();
            return this;
        }
        catch (SocketException error) when (options.Listen is not null)
        {
            throw new BadInputException(
                $"--listen {url} cannot be used ({error.Message}). Choose another address, or off.",
                error
            );
        }
        catch (SocketException)
        {
            warn($"{url} is taken, so there are no pages. Give --listen another address.");
            return null;
        }
    }

    public WebApplication Build(WebApplicationBuilder builder)
    {
        builder.WebHost.UseKestrel(server =>
        {
            server.AddServerHeader = false;
            server.Listen(place, socket =>
            {
                if (certificate is not null)
                {
                    socket.UseHttps(certificate);
                }
            });
        });
        builder
            .Services.AddRouting()
            .AddSingleton<PlanReadModel>()
            .ConfigureHttpJsonOptions(json =>
            {
                json.SerializerOptions.PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower;
                json.SerializerOptions.NumberHandling = JsonNumberHandling.Strict;
            })
            .AddOpenApi(Api.Describe);
        WebApplication site = builder.Build();
        site.Use(new AccessMiddleware(options, site.Logger).PassAsync);
        site.UseRouting();
        PageRoutes.AddTo(site);
        Api.AddTo(site);
        Probes.AddTo(site);
        return site;
    }

    private static X509Certificate2 Load(string? file)
    {
        if (file is null)
        {
            throw new BadInputException("https needs --certificate. Give it a PEM file.");
        }

        try
        {
            // Windows cannot serve with a key that is only in memory, as one from PEM is.
            using var read = X509Certificate2.CreateFromPemFile(file);
            return X509CertificateLoader.LoadPkcs12(read.Export(X509ContentType.Pkcs12), password: null);
        }
        catch (Exception error)
            when (error is CryptographicException or IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new BadInputException(
                $"--certificate: {file} cannot be read. "
                    + "Give one PEM file with the certificate and its unencrypted key.",
                error
            );
        }
    }
}
