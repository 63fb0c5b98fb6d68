using System.IO.Pipelines;
using System.Threading.Channels;

namespace Tonic.Fluent.Tests.Responses;

public sealed class EventStreamTests
{
    [Theory]
    [InlineData("/result")]
    [InlineData("/hashed")]
    [InlineData("/stream")]
    public async Task The_headers_come_before_the_first_event(string path)
    {
        var events = Channel.CreateUnbounded<string>();
        var pipe = new Pipe();
        await using var app = await TestApp.StartTonic(
            rest =>
            {
                rest.Get("/result").To(() => TypedResults.ServerSentEvents(events.Reader.ReadAllAsync()));
                rest.Get("/hashed").ETag().To(() => TypedResults.ServerSentEvents(events.Reader.ReadAllAsync()));
                rest.Get("/stream").Provides("text/event-stream").To(() => pipe.Reader.AsStream());
            },
            kestrel: true);

        using var response = await app.Client.GetAsync(path, HttpCompletionOption.ResponseHeadersRead);
        events.Writer.TryWrite("first");
        events.Writer.Complete();
        await pipe.Writer.WriteAsync("data: first\n\n"u8.ToArray());
        await pipe.Writer.CompleteAsync();

        Assert.Equal("text/event-stream", response.Content.Headers.ContentType.MediaType);
        Assert.Equal("data: first\n\n", await response.Content.ReadAsStringAsync());
        Assert.Empty(app.Logs.Errors);
    }
}
