using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Mvc;

namespace Benchmarks.Apps;

/// <summary>The handlers that read the same on minimal APIs and on Tonic. Both map these very lambdas.</summary>
internal static class Handlers
{
    public const string NameHeader = "X-Name";
    public const string BetaHeader = "X-Beta";

    public static Delegate Get { get; } = async (int id, UserStore store) => await store.GetAsync(id);

    public static Delegate Search { get; } = async (string name, int page, SortOrder order, UserStore store) =>
        await store.SearchAsync(name, page, order);

    public static Delegate SearchByObject { get; } = async ([AsParameters] Search search, UserStore store) =>
        await store.SearchAsync(search.Name, search.Page, search.Order);

    public static Delegate GetWithHeader { get; } = async (int id, [FromHeader(Name = NameHeader)] string name, UserStore store) =>
        await store.GetAsync(id, name);

    public static Delegate Import { get; } = async (List<User> users, UserStore store) => await store.ImportAsync(users);

    public static Delegate Find { get; } = async Task<Results<Ok<User>, NotFound>> (int id, UserStore store) =>
    {
        var user = await store.FindAsync(id);
        return user is null ? TypedResults.NotFound() : TypedResults.Ok(user);
    };
}
