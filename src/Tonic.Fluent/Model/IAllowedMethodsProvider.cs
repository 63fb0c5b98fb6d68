namespace Tonic.Fluent.Model;

/// <summary>Lets an answer name the methods that work for a path without knowing how routes are chosen.</summary>
internal interface IAllowedMethodsProvider
{
    ValueTask<IReadOnlyList<string>> ForAsync(HttpContext http);
}
