namespace Tonic.Fluent.Generator.Output;

/// <summary>
/// Names generated code by what it is for, never by a number. Hot reload matches members by name, so a route that is added above
/// another must not rename the other's.
/// </summary>
internal static class HashedNameFactory
{
    public static string Create(string prefix, string purpose)
    {
        // FNV-1a, since a string's own hash code differs between processes.
        var hash = 14695981039346656037;
        foreach (var character in purpose)
        {
            hash = unchecked((hash ^ character) * 1099511628211);
        }

        return $"{prefix}_{hash:x16}";
    }
}
