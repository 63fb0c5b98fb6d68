namespace Tonic.Fluent.Tests.Authentication;

public class ReplayMemoryTests
{
    private const int Capacity = 50_000;

    [Fact]
    public async Task After_a_million_nonces_only_the_newest_are_kept_and_none_can_be_replayed()
    {
        const int Count = 1_000_000;
        await using var app = await Shop.Start();
        var guard = app.App.Services.GetRequiredService<IDigestReplayGuard>();
        var samples = new List<WeakReference>();

        for (var i = 0; i < Count; i++)
        {
            var nonce = $"{i:x32}";
            Assert.True(await guard.TryRecordAsync(nonce, 1, Expiry(i), default));
            if (i % 1000 == 0)
            {
                samples.Add(new(nonce));
            }
        }

        GC.Collect();
        Assert.Equal(Capacity / 1000, samples.Count(sample => sample.IsAlive));
        for (var i = 0; i < Count; i++)
        {
            Assert.False(await guard.TryRecordAsync($"{i:x32}", 1, Expiry(i), default));
            Assert.Equal(i >= Count - Capacity, await guard.TryRecordAsync($"{i:x32}", 2, Expiry(i), default));
        }
    }

    [Fact]
    public async Task No_order_of_nonces_and_counters_gets_a_pair_in_twice()
    {
        await using var app = await Shop.Start();
        var guard = app.App.Services.GetRequiredService<IDigestReplayGuard>();
        var (random, admitted) = (new Random(7616), new HashSet<(int, int)>());

        for (var i = 0; i < 10 * Capacity; i++)
        {
            // Three times as many nonces as fit, ten to each expiry, with counters on both sides of the window's edge.
            var (nonce, counter) = (random.Next(3 * Capacity), 64 * random.Next(4) + random.Next(2));
            if (await guard.TryRecordAsync($"{nonce:x32}", counter, Expiry(nonce / 10), default))
            {
                Assert.True(admitted.Add((nonce, counter)));
            }
        }

        Assert.True(admitted.DistinctBy(pair => pair.Item1).Count() > Capacity);
    }

    private static DateTimeOffset Expiry(int order) => DateTimeOffset.UnixEpoch.AddTicks(order);
}
