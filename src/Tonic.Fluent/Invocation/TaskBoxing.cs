namespace Tonic.Fluent.Invocation;

/// <summary>Turns any task into one of a boxed result. A task that has finished is not awaited, which spares a state machine.</summary>
internal static class TaskBoxing
{
    public static ValueTask<object?> Box<T>(Task<T> task) => Box(new ValueTask<T>(task));

    public static ValueTask<object?> Box<T>(ValueTask<T> task) => task.IsCompletedSuccessfully ? new(task.Result) : AwaitAsync(task);

    public static ValueTask<object?> Box(Task task) => Box(new ValueTask(task));

    public static ValueTask<object?> Box(ValueTask task)
    {
        if (!task.IsCompletedSuccessfully)
        {
            return AwaitAsync(task);
        }

        task.GetAwaiter().GetResult();
        return default;
    }

    private static async ValueTask<object?> AwaitAsync<T>(ValueTask<T> task) => await task;

    private static async ValueTask<object?> AwaitAsync(ValueTask task)
    {
        await task;
        return null;
    }
}
