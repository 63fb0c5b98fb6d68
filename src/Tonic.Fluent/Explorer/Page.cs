using Microsoft.AspNetCore.WebUtilities;
using Tonic.Fluent.Routing;

namespace Tonic.Fluent.Explorer;

/// <summary>The explorer's page. It has no script, and its form and links are relative, so it works under any prefix.</summary>
internal static class Page
{
    public static Html Of(Report report, TypedRequest typed, string? fault) => $"""
        <!DOCTYPE html>
        <html lang="en">
        <head>
        <meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <meta name="referrer" content="no-referrer">
        <title>Tonic explorer</title>
        <style>{PageStyle.Sheet}</style>
        </head>
        <body>
        <header>
        <h1>Tonic explorer</h1><p>Why would a request get its answer? No handler is run.</p><a href="{JsonLink(typed)}">JSON</a>
        </header>
        <main>
        {Form(typed, report.Routes)}
        {(fault is null ? null : Html.Of($"""<p id="fault" class="card bad" role="alert">{fault}</p>"""))}
        {(report.Explanation is null ? null : Answer(report.Explanation))}
        <h2>Routes <small>{report.Routes.Length}</small></h2>
        <div class="card scroll"><table id="routes">
        <thead><tr><th>Route</th><th>Conditions</th><th>Handler</th></tr></thead>
        <tbody>{report.Routes.Select(Row)}</tbody>
        </table></div>
        </main>
        </body>
        </html>
        """;

    private static string JsonLink(TypedRequest typed) => "?format=json" + (typed.Target is null ? ""
        : $"&method={Uri.EscapeDataString(typed.Method)}&path={Uri.EscapeDataString(typed.Target)}"
            + $"&headers={Uri.EscapeDataString(typed.Headers)}");

    private static Html Form(TypedRequest typed, RouteSummary[] routes) => $"""
        <form class="card">
        <label>Method <input name="method" value="{typed.Method}" list="methods" autocomplete="off" spellcheck="false"></label>
        <label>Path <input name="path" value="{typed.Target}" placeholder="/users/7" spellcheck="false" required></label>
        <label>Headers, one on each line
        <textarea name="headers" rows="2" placeholder="Accept: application/json" spellcheck="false">{typed.Headers}</textarea></label>
        <button>Explain</button>
        <datalist id="methods">{routes.Select(route => route.Method).Union(["HEAD", "OPTIONS"]).Select(Option)}</datalist>
        </form>
        """;

    private static Html Option(string method) => $"""<option value="{method}"></option>""";

    private static Html Answer(Explanation answer)
    {
        var byUri = answer.Candidates.ToLookup(candidate => candidate.DroppedAt == (int)Step.Uri);
        var title = answer.Status is { } status ? $"{status} {ReasonPhrases.GetReasonPhrase(status)}" : "Passed on to a handler";
        return $"""
            <section id="answer" class="card {(answer.Status >= 400 ? "bad" : "good")}">
            <h2>{title}</h2>
            <p>{answer.Summary}</p>
            <p class="tags">{answer.Values.Select(value => Tag($"{value.Key} = {value.Value}"))}
            {answer.Headers.Select(header => Tag($"{header.Key}: {header.Value}"))}</p>
            {Candidates([.. byUri[false]])}
            {(byUri[true].Any() ? Unmatched([.. byUri[true]]) : null)}
            </section>
            """;
    }

    private static Html Unmatched(Candidate[] candidates) =>
        $"<details><summary>Dropped at step 1, by their URI: {candidates.Length}</summary>{Candidates(candidates)}</details>";

    private static Html? Candidates(Candidate[] candidates) => candidates.Length == 0 ? null : Html.Of($"""
        <div class="scroll"><table>
        <thead><tr><th>Candidate</th><th>Step</th><th>Why</th></tr></thead>
        <tbody>{candidates.Select(Row)}</tbody>
        </table></div>
        """);

    private static Html Row(Candidate candidate) => $"""
        <tr><td>{Name(candidate.Route)}<small>{candidate.Route.Handler}</small></td>
        <td class="{(candidate.DroppedAt is null ? "won" : "dropped")}">{Verdict((Step?)candidate.DroppedAt)}</td>
        <td>{candidate.Reason}</td></tr>
        """;

    private static Html Row(RouteSummary route) => $"""
        <tr><td>{Name(route)}{(route.Name is null ? null : Html.Of($"<small>{route.Name}</small>"))}</td>
        <td><div class="tags">{route.Conditions.Select(Tag)}</div></td><td>{route.Handler}</td></tr>
        """;

    private static string Verdict(Step? step) => step switch
    {
        null => "Wins",
        Step.Uri => "1 · URI",
        Step.Ranking => "Ranking",
        _ => $"{(int)step} · {step}",
    };

    private static Html Name(RouteSummary route) => $"<code><b>{route.Method}</b> {route.Uri}</code>";

    private static Html Tag(string text) => $"<code>{text}</code> ";
}
