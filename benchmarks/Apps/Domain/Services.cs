namespace Benchmarks.Apps;

internal static class Services
{
    public static IServiceCollection AddUsers(this IServiceCollection services) =>
        services.AddSingleton<UserStore>().AddScoped<UserSession>();

    /// <summary>The project's one call of <c>AddValidation()</c>, so that both contenders get the same generated rules.</summary>
    public static IServiceCollection AddValidatedUsers(this IServiceCollection services) => services.AddUsers().AddValidation();
}
