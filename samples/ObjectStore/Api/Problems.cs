using Microsoft.AspNetCore.Mvc;
using ObjectStore.Pages;
using Tonic.Fluent;

namespace ObjectStore.Api;

/// <summary>Sends a problem to a browser as a page with a way back, and to any other client as a problem document.</summary>
internal static class Problems
{
    private const string Html = "text/html";

    public static IResult Answer(RestContext rest, ProblemDetails problem) =>
        IsBrowser(rest) ? Respond.Status(problem.Status ?? 500, Respond.View<ProblemPage>(problem)) : Results.Problem(problem);

    // A suffix is not enough: a program that fetches /objects.html still wants an error that it can read.
    private static bool IsBrowser(RestContext rest)
    {
        if (rest.Best("application/problem+json", "application/json", "application/xml", Html) != Html)
        {
            return false;
        }

        if (rest.Extension is not null)
        {
            rest.Http.Response.Headers.Append("Vary", "Accept");
        }

        return rest.Http.Request.Headers.Accept.ToString().Contains(Html, StringComparison.OrdinalIgnoreCase);
    }
}
