namespace Tonic.Fluent.Tests.Mapping.Resources;

public class OnDemandTests
{
    [Fact]
    public async Task Attributes_are_read_at_start_up_and_only_the_chosen_class_is_built()
    {
        List<string> events = [];
        await using var app = await TestApp.StartTonic(
            rest =>
            {
                rest.MapResource<Wanted>();
                rest.Get("/other").To<Other>();
            },
            services => services.AddSingleton(events));
        var read = CountedAttribute.Instances;
        Assert.NotEqual(0, read);
        Assert.Empty(events);

        (await app.Send("GET /wanted")).Is(200);
        (await app.Send("GET /wanted")).Is(200);
        (await app.Send("PUT /other")).Is(405);

        Assert.Equal(["Wanted", "Wanted"], events);
        Assert.Equal(read, CountedAttribute.Instances);
    }

    [Uri("/wanted"), Counted]
    public class Wanted
    {
        public Wanted(List<string> events) => events.Add(nameof(Wanted));

        [Counted]
        public string Get() => "x";
    }

    public class Other
    {
        public Other(List<string> events) => events.Add(nameof(Other));

        public string Get() => "x";
    }

    [AttributeUsage(AttributeTargets.Class | AttributeTargets.Method)]
    private sealed class CountedAttribute : Attribute, ICondition
    {
        public CountedAttribute() => Instances++;

        public static int Instances { get; private set; }

        public bool Holds(RestContext rest) => true;
    }
}
