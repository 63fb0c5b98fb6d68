using Microsoft.AspNetCore.Http.Features;

namespace Tonic.Fluent.Http;

/// <summary>Shows a request to the app as a GET. The server keeps the method that was sent, and frames the response by that.</summary>
internal sealed class RequestAsGetFeature : IHttpRequestFeature
{
    private readonly IFeatureCollection _features;
    private readonly IHttpRequestFeature _sent;

    private RequestAsGetFeature(IFeatureCollection features)
    {
        _features = features;
        _sent = features.GetRequiredFeature<IHttpRequestFeature>();
    }

    public string Method { get; set; } = HttpMethods.Get;

    public string Protocol { get => _sent.Protocol; set => _sent.Protocol = value; }

    public string Scheme { get => _sent.Scheme; set => _sent.Scheme = value; }

    public string PathBase { get => _sent.PathBase; set => _sent.PathBase = value; }

    public string Path { get => _sent.Path; set => _sent.Path = value; }

    public string QueryString { get => _sent.QueryString; set => _sent.QueryString = value; }

    public string RawTarget { get => _sent.RawTarget; set => _sent.RawTarget = value; }

    public IHeaderDictionary Headers { get => _sent.Headers; set => _sent.Headers = value; }

    public Stream Body { get => _sent.Body; set => _sent.Body = value; }

    public static RequestAsGetFeature Install(HttpContext http)
    {
        var feature = new RequestAsGetFeature(http.Features);
        http.Features.Set<IHttpRequestFeature>(feature);
        return feature;
    }

    public void Remove() => _features.Set(_sent);
}
