using System.IO.Pipelines;
using Microsoft.AspNetCore.Http.Features;

namespace Benchmarks.Server;

/// <summary>A keep-alive connection. As in Kestrel, one object is the features and their collection, reset for each request.</summary>
internal abstract partial class Connection : IHttpRequestFeature, IRequestBodyPipeFeature, IHttpRequestBodyDetectionFeature,
    IHttpMaxRequestBodySizeFeature, IHttpRequestLifetimeFeature, IRouteValuesFeature, IEndpointFeature, IHttpRequestIdentifierFeature,
    IDisposable
{
    private readonly KestrelHeaders requestHeaders = new("HttpRequestHeaders");
    private readonly ContentReader content = new();
    private readonly CancellationTokenSource aborted = new();
    private Request request = new("GET", "/");
    private string requestPath = "/";
    private string requestQuery = "";
    private uint requestCount;
    private string? traceIdentifier;
    private RouteValueDictionary? routeValues;
    private PipeReader? replacedContent;

    protected Connection()
    {
        Body = content.AsStream(leaveOpen: true);
        Headers = requestHeaders.Fields;
        Output = new ResponseWriter(this);
    }

    public string Protocol { get; set; } = "HTTP/1.1";
    public string Scheme { get; set; } = "http";
    public string Method { get; set; } = "";
    public string PathBase { get; set; } = "";
    public string Path { get; set; } = "";
    public string QueryString { get; set; } = "";
    public string RawTarget { get; set; } = "";
    public IHeaderDictionary Headers { get; set; }
    public Stream Body { get; set; }
    public long? MaxRequestBodySize { get; set; }
    public CancellationToken RequestAborted { get; set; }
    public Endpoint? Endpoint { get; set; }

    public bool CanHaveBody => request.Content.Length > 0;

    public PipeReader Reader => Body == content.AsStream(leaveOpen: true) ? content : replacedContent ??= PipeReader.Create(Body);

    public RouteValueDictionary RouteValues
    {
        get => routeValues ??= [];
        set => routeValues = value;
    }

    public string TraceIdentifier
    {
        get => traceIdentifier ??= $"0HN0000000001:{requestCount:X8}";
        set => traceIdentifier = value;
    }

    bool IHttpMaxRequestBodySizeFeature.IsReadOnly => false;

    /// <summary>Sets what is sent from now on. Kestrel, too, keeps the strings of a path and headers that repeat on a connection.</summary>
    public void Load(Request next)
    {
        request = next;
        requestPath = next.Target.Split('?')[0];
        requestQuery = next.Target[requestPath.Length..];
        content.Load(next.Content);
        requestHeaders.Reset();
        Headers.Host = "localhost";
        Headers.ContentLength = CanHaveBody ? next.Content.Length : null;
        foreach (var (name, value) in next.Headers)
        {
            Headers[name] = value;
        }
    }

    /// <summary>Runs the loaded request through the app. Its status and headers can be read until the next one.</summary>
    public abstract ValueTask SendAsync();

    public void Abort() => throw new InvalidOperationException($"The app aborted {Method} {RawTarget}.");

    public void Dispose() => aborted.Dispose();

    protected void Reset()
    {
        Method = request.Method;
        RawTarget = request.Target;
        Path = requestPath;
        QueryString = requestQuery;
        requestCount++;
        traceIdentifier = null;
        MaxRequestBodySize = 30_000_000;
        RequestAborted = aborted.Token;
        Endpoint = null;
        routeValues?.Clear();
        content.Rewind();
        Body = content.AsStream(leaveOpen: true);
        replacedContent = null;
        ResetResponse();
        ResetFeatures();
    }
}
