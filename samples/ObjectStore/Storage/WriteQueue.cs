namespace ObjectStore.Storage;

/// <summary>
/// Lets one write for each key run, and only so many in all. The others wait here, where they hold no connection.
/// </summary>
internal sealed class WriteQueue(int maxWriters) : IDisposable
{
    private readonly SemaphoreSlim _writers = new(maxWriters);
    private readonly Dictionary<string, KeyQueue> _queues = [];

    public async Task<T> RunAsync<T>(string key, Func<Task<T>> write, CancellationToken cancel)
    {
        var queue = Join(key);
        try
        {
            return await HoldAsync(queue.Turn, () => HoldAsync(_writers, write, cancel), cancel);
        }
        finally
        {
            Leave(key, queue);
        }
    }

    public void Dispose() => _writers.Dispose();

    private static async Task<T> HoldAsync<T>(SemaphoreSlim semaphore, Func<Task<T>> work, CancellationToken cancel)
    {
        await semaphore.WaitAsync(cancel);
        try
        {
            return await work();
        }
        finally
        {
            semaphore.Release();
        }
    }

    private KeyQueue Join(string key)
    {
        lock (_queues)
        {
            if (!_queues.TryGetValue(key, out var queue))
            {
                queue = new KeyQueue();
                _queues.Add(key, queue);
            }

            queue.Length++;
            return queue;
        }
    }

    private void Leave(string key, KeyQueue queue)
    {
        lock (_queues)
        {
            queue.Length--;
            if (queue.Length == 0)
            {
                _queues.Remove(key);
            }
        }
    }

    private sealed class KeyQueue
    {
        public SemaphoreSlim Turn { get; } = new(1);

        public int Length { get; set; }
    }
}
