namespace Benchmarks.Apps;

/// <summary>The service behind the async handlers. It answers at once, as a cache would, so that only the frameworks are timed.</summary>
internal sealed class UserStore
{
    private readonly int lastId = 7;

    public Task<User> GetAsync(int id) => Task.FromResult(Users.Find(Math.Min(id, lastId)));

    public Task<User?> FindAsync(int id) => Task.FromResult(id <= lastId ? Users.Find(id) : null);

    public Task<User> GetAsync(int id, string name) => Task.FromResult(new User { Id = Math.Min(id, lastId), Name = name });

    public Task<string?> VersionAsync(int id) => Task.FromResult(id <= lastId ? Users.Version : null);

    public Task<SearchResult> SearchAsync(string name, int page, SortOrder order) =>
        Task.FromResult(new SearchResult(name, page, order, Total: lastId));

    public Task<User> AddAsync(NewUser user) => Task.FromResult(new User { Id = lastId, Name = user.Name, Email = user.Email });

    public Task<Receipt> ImportAsync(List<User> users) => Task.FromResult(new Receipt(users.Count, Total: lastId + users.Count));

    public Task RemoveAsync(int id) => id <= lastId ? Task.CompletedTask : Task.FromException(new KeyNotFoundException());
}
