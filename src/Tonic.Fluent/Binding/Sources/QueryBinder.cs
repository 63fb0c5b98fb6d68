using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.WebUtilities;
using Microsoft.Extensions.Primitives;
using Tonic.Fluent.Binding.Text;
using Tonic.Fluent.Faults;
using Tonic.Fluent.Http;
using Tonic.Fluent.Model;

namespace Tonic.Fluent.Binding.Sources;

internal sealed class QueryBinder(HandlerParameter parameter, int slot, AbsentValuePolicy absence, TextConverter converter)
    : TextSourceBinderBase(parameter, slot, absence, converter, InputLocation.Query)
{
    public override BindingResult Read(RouteInvocationContext call, IFormCollection? form)
    {
        // Middleware that has looked at the query may have changed it. If none has, making its dictionary would be most of the work.
        var http = call.HttpContext;
        var parsed = http.FindFeature<IQueryFeature>()?.Query;
        var sent = Find(http.Request, parsed, Name);
        if (ListName is not null && (parsed is not null || MayHaveBrackets(http.Request.QueryString)))
        {
            return Parse(WithBracketedItems(sent, http.Request.Query));
        }

        return Parse(sent);
    }

    private static bool MayHaveBrackets(QueryString query)
    {
        var text = query.Value.AsSpan();
        return text.Contains('[') || text.Contains("%5B", StringComparison.OrdinalIgnoreCase);
    }

    private static StringValues Find(HttpRequest request, IQueryCollection? parsed, string name)
    {
        if (parsed is not null)
        {
            return parsed[name];
        }

        string? first = null;
        List<string>? all = null;
        foreach (var pair in new QueryStringEnumerable(request.QueryString.Value))
        {
            if (!pair.DecodeName().Span.Equals(name, StringComparison.OrdinalIgnoreCase))
            {
                continue;
            }

            var value = pair.DecodeValue().ToString();
            if (first is null)
            {
                first = value;
            }
            else
            {
                all ??= [first];
                all.Add(value);
            }
        }

        return all is null ? first : all.ToArray();
    }

    private StringValues WithBracketedItems(StringValues plain, IQueryCollection query)
    {
        var numbered = IndexedKeyParser.ItemsOf(Name, query, pair => pair.Key).SelectMany(pair => pair.Value);
        return new([.. plain, .. query[ListName!], .. numbered]);
    }
}
