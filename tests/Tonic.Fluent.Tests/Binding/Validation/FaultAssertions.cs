namespace Tonic.Fluent.Tests.Binding.Validation;

internal static class FaultAssertions
{
    /// <summary>Asserts a 400 whose <c>invalid</c> has exactly these entries, such as <c>query page</c>, or a 200 for none.</summary>
    public static Answer Lists(this Answer answer, params string[] faults)
    {
        if (faults.Length == 0)
        {
            return answer.Is(200);
        }

        var listed = answer.IsProblem(400).Json["invalid"].AsArray().Select(fault => $"{fault["in"]} {fault["name"]}".TrimEnd());
        Assert.Equal(faults, listed);
        return answer;
    }

    public static Answer HasErrorKeys(this Answer answer, params string[] keys)
    {
        Assert.Equal(keys, answer.Json["errors"]?.AsObject().Select(error => error.Key) ?? []);
        return answer;
    }
}
