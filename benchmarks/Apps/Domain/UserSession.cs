namespace Benchmarks.Apps;

/// <summary>A service that lives for one request, as a database context does. Both contenders have to open a scope for it.</summary>
internal sealed class UserSession(UserStore store)
{
    public UserStore Store => store;
}
