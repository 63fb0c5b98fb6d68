using Microsoft.AspNetCore.WebUtilities;
using Tonic.Fluent.Routing;

namespace Tonic.Fluent.Explorer;

/// <summary>
/// The explorer's page. It has no script, and its form and links are relative, so it works under any prefix. On a narrow screen the cells
/// of a row stand one under another, each beside its <c>data-label</c>.
/// </summary>
internal static class ExplorerPageRenderer
{
    public static SafeHtml Render(ExplorerPageModel model, ExplorerFormInput input, string? fault) => $"""
        <!DOCTYPE html>
        <html lang="en">
        <head>
        <meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <meta name="referrer" content="no-referrer">
        <title>Tonic explorer</title>
        <style>{ExplorerStyleSheet.Sheet}</style>
        </head>
        <body>
        <header>
        <h1>Tonic explorer</h1><p>Why would a request get its answer? No handler is run.</p><a href="{JsonLink(input)}">JSON</a>
        </header>
        <main>
        {Form(input, model.Routes)}
        {Fault(fault)}
        {Answer(model.Explanation)}
        <h2>Routes <small>{model.Routes.Length}</small></h2>
        <div class="card"><table id="routes">
        <thead><tr><th>Route</th><th>Conditions</th><th>Parameters</th><th>Handler</th></tr></thead>
        <tbody>{model.Routes.Select(RouteRow)}</tbody>
        </table></div>
        </main>
        </body>
        </html>
        """;

    private static string JsonLink(ExplorerFormInput input)
    {
        if (input.Target is null)
        {
            return "?format=json";
        }

        return $"?format=json&method={Uri.EscapeDataString(input.Method)}&path={Uri.EscapeDataString(input.Target)}"
            + $"&headers={Uri.EscapeDataString(input.Headers)}";
    }

    private static SafeHtml Form(ExplorerFormInput input, RouteSummary[] routes) => $"""
        <form class="card">
        <label>Method <input name="method" value="{input.Method}" list="methods" autocomplete="off" spellcheck="false"></label>
        <label>Path <input name="path" value="{input.Target}" placeholder="/users/7" spellcheck="false" required></label>
        <label>Headers, one on each line
        <textarea name="headers" rows="2" placeholder="Accept: application/json" spellcheck="false">{input.Headers}</textarea></label>
        <button>Explain</button>
        <datalist id="methods">{routes.Select(route => route.Method).Union(["HEAD", "OPTIONS"]).Select(Option)}</datalist>
        </form>
        """;

    private static SafeHtml Option(string method) => $"""<option value="{method}"></option>""";

    private static SafeHtml? Fault(string? fault) =>
        fault is null ? null : SafeHtml.Of($"""<p id="fault" class="card bad" role="alert">{fault}</p>""");

    private static SafeHtml? Answer(RouteSelectionExplanation? answer)
    {
        if (answer is null)
        {
            return null;
        }

        var title = answer.Status is { } status ? $"{status} {ReasonPhrases.GetReasonPhrase(status)}" : "Passed on to a handler";
        string[] values = [.. answer.Values.Select(value => $"{value.Key} = {value.Value}")];
        string[] headers = [.. answer.Headers.Select(header => $"{header.Key}: {header.Value}")];
        CandidateExplanation[] matched = [.. answer.Candidates.Where(candidate => candidate.DroppedAt != (int)SelectionStepKind.Uri)];
        CandidateExplanation[] unmatched = [.. answer.Candidates.Where(candidate => candidate.DroppedAt == (int)SelectionStepKind.Uri)];
        return SafeHtml.Of($"""
            <section id="answer" class="card {(answer.Status >= 400 ? "bad" : "good")}">
            <h2>{title}</h2>
            <p>{answer.Summary}</p>
            <dl>{Labelled("Path values", values)}{Labelled("Response headers", headers)}</dl>
            {Candidates(matched)}
            {Unmatched(unmatched)}
            </section>
            """);
    }

    private static SafeHtml? Unmatched(CandidateExplanation[] candidates) => candidates.Length == 0 ? null : SafeHtml.Of($"""
        <details><summary>Dropped at step 1, by their URI: {candidates.Length}</summary>{Candidates(candidates)}</details>
        """);

    private static SafeHtml? Candidates(CandidateExplanation[] candidates) => candidates.Length == 0 ? null : SafeHtml.Of($"""
        <table>
        <thead><tr><th>Candidate</th><th>Step</th><th>Why</th></tr></thead>
        <tbody>{candidates.Select(CandidateRow)}</tbody>
        </table>
        """);

    private static SafeHtml CandidateRow(CandidateExplanation candidate) => $"""
        <tr><td>{Name(candidate.Route)}{Note(candidate.Route.Handler)}</td>
        <td data-label="Step" class="{(candidate.DroppedAt is null ? "won" : "dropped")}">{Verdict(candidate.DroppedAt)}</td>
        <td data-label="Why">{candidate.Reason}</td></tr>
        """;

    private static SafeHtml RouteRow(RouteSummary route) => $"""
        <tr><td>{Name(route)}{Note(route.Name)}</td>
        <td data-label="Conditions">{Tags(route.Conditions)}</td>
        <td data-label="Parameters">{Parameters(route.Parameters)}</td>
        <td data-label="Handler">{route.Handler}</td></tr>
        """;

    private static SafeHtml? Parameters(ParameterSummary[] parameters)
    {
        var bySource = parameters.GroupBy(parameter => parameter.In, Declaration);
        return parameters.Length == 0
            ? null
            : SafeHtml.Of($"<dl>{bySource.Select(source => Labelled(source.Key, [.. source]))}</dl>");
    }

    private static string Declaration(ParameterSummary parameter) => $"{parameter.Type}{(parameter.Required ? "" : "?")} {parameter.Name}";

    private static string Verdict(int? step) => (SelectionStepKind?)step switch
    {
        null => "Wins",
        SelectionStepKind.Uri => "1 · URI",
        SelectionStepKind.Ranking => "Ranking",
        var named => $"{step} · {named}",
    };

    private static SafeHtml Name(RouteSummary route) => $"<code><b>{route.Method}</b> {route.Uri}</code>";

    private static SafeHtml? Note(string? text) =>
        text is null ? null : SafeHtml.Of($"<small>{text}</small>");

    private static SafeHtml? Labelled(string label, string[] texts) =>
        texts.Length == 0 ? null : SafeHtml.Of($"<dt>{label}</dt><dd>{Tags(texts)}</dd>");

    private static SafeHtml? Tags(string[] texts) =>
        texts.Length == 0 ? null : SafeHtml.Of($"""<div class="tags">{texts.Select(Tag)}</div>""");

    private static SafeHtml Tag(string text) => $"<code>{text}</code> ";
}
