namespace Benchmarks.Apps;

/// <summary>What a row needs of the whole app. Each setup is a host of its own, so that no other row pays for it.</summary>
internal enum Setup
{
    Plain,

    /// <summary>With <c>AddValidation()</c>, which gives a filter to every minimal API that takes a class.</summary>
    Validation,

    /// <summary>Bad input gets problem details, for which minimal APIs need <c>UseStatusCodePages()</c>.</summary>
    ProblemDetails,
}
