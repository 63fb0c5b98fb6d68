namespace Benchmarks.Apps;

/// <summary>An app that a worker process can host.</summary>
/// <param name="Name">What the command line calls it.</param>
/// <param name="Title">What the tables call it.</param>
/// <param name="Build">Registers its services, builds it and maps its routes.</param>
internal sealed record App(string Name, string Title, Func<WebApplicationBuilder, WebApplication> Build)
{
    public static App Minimal { get; } = new("minimal", "Minimal APIs", MinimalApp.Build)
    {
        OtherSetups =
        {
            [Setup.Validation] = MinimalInput.BuildWithValidation,
            [Setup.ProblemDetails] = MinimalInput.BuildWithProblemDetails,
        },
    };

    public static App Tonic { get; } = new("tonic", "Tonic", TonicApp.Build)
    {
        OtherSetups =
        {
            [Setup.Validation] = TonicInput.BuildWithValidation,
            [Setup.ProblemDetails] = TonicInput.BuildWithProblemDetails,
        },
    };

    public static App Carter { get; } = new("carter", "Carter", CarterApp.Build);
    public static App FastEndpoints { get; } = new("fastendpoints", "FastEndpoints", FastEndpointsApp.Build);
    public static App Mvc { get; } = new("mvc", "MVC", MvcApp.Build);

    public static App LargeMinimal { get; } = new("large-minimal", Minimal.Title, LargeApp.BuildMinimal);
    public static App LargeTonic { get; } = new("large-tonic", Tonic.Title, LargeApp.BuildTonic);
    public static App Memory { get; } = new("memory", Tonic.Title, MemoryApp.Build);

    public static App[] Peers { get; } = [Carter, FastEndpoints, Mvc];

    public static App[] Contenders { get; } = [Minimal, Tonic, .. Peers];

    /// <summary>What takes the place of <see cref="Build"/> for a row that is not <see cref="Setup.Plain"/>.</summary>
    public Dictionary<Setup, Func<WebApplicationBuilder, WebApplication>> OtherSetups { get; } = [];

    public static App Named(string name) => Contenders.Concat([LargeMinimal, LargeTonic, Memory]).Single(app => app.Name == name);
}
