using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Mvc;
using Tonic.Fluent.Faults;

namespace Tonic.Fluent.Responses;

/// <summary>The problem document that lists what is wrong with a request's input.</summary>
internal static class InputProblemFactory
{
    public static ProblemDetails Create(IReadOnlyList<InputFault> faults, int status)
    {
        var problem = faults.Any(fault => fault.ErrorKey is not null) ? WithErrors(faults) : new ProblemDetails();
        problem.Status = status;
        problem.Detail = faults[0].Summary;
        problem.Extensions["invalid"] = ListOf(faults);
        return TypedResults.Problem(problem).ProblemDetails;
    }

    private static HttpValidationProblemDetails WithErrors(IReadOnlyList<InputFault> faults)
    {
        var byKey = faults.Where(fault => fault.ErrorKey is not null).GroupBy(fault => fault.ErrorKey!, fault => fault.Detail);
        return new(byKey.ToDictionary(messages => messages.Key, messages => messages.Distinct().ToArray()));
    }

    /// <summary>Nodes, so that an app which sends the problem on with its own JSON options sends the same names.</summary>
    private static JsonArray ListOf(IReadOnlyList<InputFault> faults)
    {
        var list = new JsonArray();
        foreach (var fault in faults.Take(InputFaultCollection.Limit))
        {
            JsonNode entry = new JsonObject { ["in"] = NameOf(fault.In), ["name"] = fault.Name, ["detail"] = fault.Detail };
            list.Add(entry);
        }

        return list;
    }

    private static string NameOf(InputLocation location) => location switch
    {
        InputLocation.Path => "path",
        InputLocation.Query => "query",
        InputLocation.Header => "header",
        InputLocation.Form => "form",
        _ => "body",
    };
}
