using System.Net;
using Microsoft.AspNetCore.DataProtection;
using Microsoft.AspNetCore.DataProtection.KeyManagement;
using Microsoft.AspNetCore.DataProtection.XmlEncryption;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using ObjectStore.Hosting;
using Tonic.Fluent;

namespace ObjectStore.Logins;

/// <summary>Who may write: users with a password or, while there are none, whoever is on this machine.</summary>
internal static class Access
{
    private const string Realm = "ObjectStore";

    public static void AddUsers(this WebApplicationBuilder builder)
    {
        var users = new Users(builder.Configuration);
        builder.Services.AddSingleton(users);
        if (users.Exist)
        {
            ShareDigestState(builder.Services);
            builder.Services.AddAuthentication()
                .AddBasic(o => (o.Realm, o.Validate) = (Realm, c => new(users.Admit(c.UserName, c.Password))))
                .AddDigest(o => (o.Realm, o.FindPassword) = (Realm, c => new(users.PasswordOf(c.UserName))));
        }
        else
        {
            // Kestrel shows every endpoint here before binding it, whichever setting it came from, and again when settings reload.
            builder.WebHost.ConfigureKestrel(kestrel => kestrel.ConfigureEndpointDefaults(RequireLoopback));
        }
    }

    private static void ShareDigestState(IServiceCollection services)
    {
        services.AddSingleton<IDigestReplayGuard, SharedReplayGuard>().AddSingleton<SharedKeys>();

        // The default name is the app's folder, which may differ between instances.
        services.AddDataProtection().SetApplicationName(Realm);
        services.AddOptions<KeyManagementOptions>().Configure<SharedKeys>((options, keys) =>
        {
            options.XmlRepository = keys;

            // The keys sign nothing but nonces, which any client is given for the asking. Encrypt them before you add cookies.
            options.XmlEncryptor = new NullXmlEncryptor();
        });
    }

    private static void RequireLoopback(ListenOptions listen)
    {
        if (listen.IPEndPoint is not { } endpoint || !IPAddress.IsLoopback(endpoint.Address))
        {
            throw new SettingsException(
                $"It will not listen on {listen.EndPoint}: with no users, anyone who reaches it could change or delete every object. " +
                $"Listen on loopback, as in --urls {Startup.DefaultUrl}, or add a user, as in --{Users.Section}:ann=secret.");
        }
    }
}
