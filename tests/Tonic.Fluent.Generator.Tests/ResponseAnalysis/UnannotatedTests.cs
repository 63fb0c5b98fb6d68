#nullable disable
namespace Tonic.Fluent.Generator.Tests.ResponseAnalysis;

/// <summary>Where nullable reference types are off, the compiler does not say what can be null.</summary>
public class UnannotatedTests
{
    private static readonly List<Pet> Pets = [];

    private static readonly Dictionary<string, (Action<RestRoute> Map, string Responses)> Cases = new()
    {
        ["written out"] = (route => route.To(() => Pets.Count > 0 ? Pets[0] : null), "200 Pet; 404 problem"),
        ["in a helper"] = (route => route.To(() => Find()), "200 Pet; 404 problem"),
        ["in a task"] = (route => route.To(FindAsync), "200 Pet; 404 problem"),
        ["declared by a library"] = (route => route.To(() => Pets.FirstOrDefault()), "200 Pet; 404 problem"),
        ["ruled out"] = (route => route.To(() => Find() ?? new Pet("")), "200 Pet"),
        ["never there"] = (route => route.To(() => Pets.First()), "200 Pet"),
        ["refusal"] = (route => route.To(Guarded), "204; 403 problem"),
        ["refusal that is compared"] = (route => route.To(Compared), "204; 403 problem"),
    };

    public static TheoryData<string> Names => [.. Cases.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public async Task ANullIsFoundInTheSource(string name) =>
        Assert.Equal(Cases[name].Responses, await Described.Responses(Cases[name].Map));

    private static Pet Find() => Pets.Count > 0 ? Pets[0] : null;

    private static async Task<Pet> FindAsync()
    {
        await Task.Yield();
        var found = Find();
        return found;
    }

    private static IResult Guarded() => Answers.Check(Pets.Count > 0) is { } refusal ? refusal : Respond.NoContent();

    private static IResult Compared()
    {
        var refusal = Answers.Check(Pets.Count > 0);
        if (refusal != null)
        {
            return refusal;
        }

        return Respond.NoContent();
    }
}
