namespace Tonic.Fluent.Tests.Features.Idempotency;

internal static class Keys
{
    public const string Key = "Idempotency-Key: k1";
    public const string OtherKey = "Idempotency-Key: k2";
    public const string Json = "Content-Type: application/json";
    public const int MiB = 1024 * 1024;

    public static Answer IsReplay(this Answer answer) => answer.Has("Idempotent-Replayed", "true");

    public static Answer IsFresh(this Answer answer) => answer.Has("Idempotent-Replayed", null);

    public static TaskCompletionSource Signal() => new(TaskCreationOptions.RunContinuationsAsynchronously);

    /// <summary>Only so that a test which fails does not hang.</summary>
    public static Task Soon(this Task task) => task.WaitAsync(TimeSpan.FromMinutes(2));
}

public sealed record Order(int Id);
