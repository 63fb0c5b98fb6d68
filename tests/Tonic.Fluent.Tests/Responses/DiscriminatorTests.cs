using System.Text.Json.Serialization;

namespace Tonic.Fluent.Tests.Responses;

public sealed class DiscriminatorTests
{
    private static readonly Delegate[] Handlers =
    [
        () => new Circle(2),
        Shape () => new Circle(2),
        object () => new Circle(2),
        () => Task.FromResult(new Circle(2)),
        () => new Dog("Rex"),
        () => TypedResults.Ok(new Circle(2)),
    ];

    [JsonPolymorphic(TypeDiscriminatorPropertyName = "kind")]
    [JsonDerivedType(typeof(Dog), "dog")]
    public interface IPet;

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task An_answer_has_its_discriminator_wherever_minimal_APIs_send_one(bool filtered)
    {
        await using var app = await TestApp.Start(
            web =>
            {
                var group = filtered ? web.MapGroup("").AddEndpointFilter((call, next) => next(call)) : web.MapGroup("");
                var rest = group.MapTonic();
                foreach (var (route, handler) in Handlers.Index())
                {
                    group.MapGet($"/minimal/{route}", handler);
                    rest.Get($"/tonic/{route}").To(handler);
                }
            },
            services => services.AddTonic());

        for (var route = 0; route < Handlers.Length; route++)
        {
            (await app.Send($"GET /tonic/{route}")).Is(200, (await app.Send($"GET /minimal/{route}")).Body);
        }

        (await app.Send("GET /tonic/0")).Is(200, filtered ? """{"kind":"circle","r":2}""" : """{"r":2}""");
    }

    [JsonPolymorphic(TypeDiscriminatorPropertyName = "kind")]
    [JsonDerivedType(typeof(Circle), "circle")]
    public abstract record Shape;

    public sealed record Circle(int R) : Shape;

    public sealed record Dog(string Name) : IPet;
}
