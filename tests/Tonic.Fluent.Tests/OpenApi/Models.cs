using Microsoft.AspNetCore.Components;

namespace Tonic.Fluent.Tests.OpenApi;

public sealed record Pet(int Id, string Name);

public sealed record Owner(string Name);

public sealed class PetPage : ComponentBase
{
    [Parameter]
    public Pet? Model { get; set; }
}

public static class Media
{
    public const string Json = "application/json";
    public const string Xml = "application/xml";
    public const string Html = "text/html";
}
