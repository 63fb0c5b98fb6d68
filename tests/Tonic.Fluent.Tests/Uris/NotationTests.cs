namespace Tonic.Fluent.Tests.Uris;

/// <summary>Each case is <c>path => values</c>, or a bare path that must not match.</summary>
public class NotationTests
{
    [Theory]
    [InlineData("/", "/ =>", "/?a=1 =>", "/a")]
    [InlineData("", "/ =>")]
    [InlineData("shop/cart/", "/shop/cart =>", "/SHOP/Cart/ =>", "/shop", "/shop/cart//", "/shop//cart", "/shop/carts")]
    [InlineData("/café", "/CAF%C3%89 =>", "/cafe")]
    [InlineData("/site.css", "/site.css =>", "/site-css")]
    [InlineData("/jobs:run", "/jobs:run =>", "/jobsx")]
    [InlineData("/at/12:30", "/at/12:30 =>", "/at/12:31")]
    [InlineData("/odata/$count", "/odata/$count =>", "/odata/count")]
    [InlineData(@"/c\+\+/\(1\)/{{x}}/\?", "/c++/(1)/%7Bx%7D/%3F =>", "/cc/1/x/y")]
    public Task Text(string uri, params string[] cases) => Check(uri, cases);

    [Theory]
    [InlineData("/a/:x", "/a/v1.2.json => v1.2.json", "/a/B%20c/ => B c", "/a/b%2Fc => b%2Fc", "/a", "/a//", "/a/b/c")]
    [InlineData("/a/:x:undo", "/a/7:UNDO => 7", "/a/:undo", "/a/7")]
    [InlineData("/:a-:b", "/x-y-z => x-y,z", "/-y", "/x-", "/x")]
    [InlineData("/:name.:ext", "/a.tar.gz => a.tar,gz", "/a")]
    [InlineData("/a/:?x", "/a =>", "/a/ =>", "/a/b => b", "/ab")]
    [InlineData("/a/:?x/z", "/a/z =>", "/a/z/z => z", "/a//z")]
    [InlineData("/a(/:x(/:y))", "/a =>", "/a/1 => 1", "/a/1/2 => 1,2", "/a/1/2/3")]
    [InlineData("(/:lang)/about", "/about =>", "/de/about => de")]
    [InlineData("/a/:x(.:y)", "/a/1 => 1", "/a/1.2.xml => 1.2,xml", "/a/1. => 1.")]
    [InlineData("/a/*x", "/a/b => b", "/a/b/c.d/ => b/c.d", "/a", "/a/")]
    [InlineData("/a/*x/z", "/a/b/z/z => b/z", "/a/z")]
    [InlineData("/a(/:x)(.:y)", "/a/1 => 1", "/a/1.2.xml => 1.2,xml")]
    [InlineData("/a/:?x(.:y)", "/a/1 => 1", "/a/1.xml => 1,xml")]
    [InlineData("/a(/:x(/:y))(.:z)", "/a/1.2/3 => 1.2,3", "/a/1/2.xml => 1,2,xml")]
    [InlineData("/a/:x(.:y)?", "/a/1 => 1", "/a/1.xml => 1,xml")]
    [InlineData("/a/*x(.:y)", "/a/b.c/d.e => b.c/d,e", "/a/b.c/d => b.c/d")]
    [InlineData("/:a.:b(.:c)", "/x.y => x,y", "/x.y.z => x,y,z", "/w.x.y.z => w.x,y,z")]
    [InlineData("/*a/:b(/:c)", "/x/y => x,y", "/x/y/z => x,y,z", "/w/x/y/z => w/x,y,z")]
    [InlineData("/a(/page/:n)", "/a =>", "/a/ =>", "/a/PAGE/2 => 2", "/a/page")]
    [InlineData("/a(/page/{n:int})/z", "/a/z =>", "/a/page/2/z => 2", "/a/page/x/z")]
    [InlineData("/a(/page/:n)?", "/a =>", "/a/page/2 => /page/2,2")]
    [InlineData("/a(/*x)", "/a =>", "/a/b/c => b/c")]
    [InlineData("/a/:x(-:y)", "/a/1 => 1", "/a/1-2 => 1,2")]
    [InlineData("/a/(:x)", "/a =>", "/a/b => b", "/a/b/c")]
    [InlineData("/a/(*x)", "/a =>", "/a/b/c => b/c")]
    [InlineData("/a/(page/:n)", "/a =>", "/a/page/2 => 2")]
    [InlineData("/(:x)/z", "/z =>", "/a/z => a")]
    [InlineData("(:x)/z", "/z =>", "/a/z => a")]
    [InlineData("/a/(:x/)z", "/a/z =>", "/a/b/z => b", "/a/bz")]
    [InlineData("/a(/b/:x(/c/:y))", "/a =>", "/a/b/1 => 1", "/a/b/1/c/2 => 1,2")]
    public Task Rails(string uri, params string[] cases) => Check(uri, cases);

    [Theory]
    [InlineData("/a/{x:int:min(2)}", "/a/2 => 2", "/a/1", "/a/b")]
    [InlineData("/a/{x:int?}", "/a =>", "/a/1 => 1", "/a/b")]
    [InlineData("/a/{x=1}/{y=2}", "/a => 1,2", "/a/5 => 5,2", "/a/5/6 => 5,6")]
    [InlineData("/a/{x=1}/b", "/a/5/b => 5", "/a/b")]
    [InlineData("/a/{x}.{y?}", "/a/b => b", "/a/b.c.d => b.c,d")]
    [InlineData("/a/{**x}", "/a =>", "/a/b/c/ => b/c/")]
    [InlineData("/a/{*x:minlength(3)}", "/a/b/c => b/c", "/a/b", "/a")]
    [InlineData("/a/{x:regex(^b{{2}}$)}", "/a/BB => BB", "/a/b")]
    [InlineData("/a/{x:regex(^b{2}$)}", "/a/bb => bb", "/a/bbb")]
    [InlineData("/a/{x}.{y?}/z", "/a/b/z => b", "/a/b.c/z => b,c")]
    [InlineData("/{x}.{y}.{z?}", "/a.b => a,b", "/a.b.c => a,b,c")]
    [InlineData("~/a", "/a =>", "/~/a")]
    public Task Templates(string uri, params string[] cases) => Check(uri, cases);

    [Theory]
    [InlineData("/a/{+x}", "/a/b/c => b/c", "/a")]
    [InlineData("/a{/x}", "/a =>", "/a/b => b", "/a/b/c")]
    [InlineData("{/x}{/y}", "/ =>", "/a => a", "/a/b => a,b")]
    [InlineData("/a{/x*}", "/a =>", "/a/b/c => b/c")]
    [InlineData("/a/{x}{.y}", "/a/b => b", "/a/b.c.d => b.c,d")]
    public Task Rfc6570(string uri, params string[] cases) => Check(uri, cases);

    [Theory]
    [InlineData("/a/([a-z]+)", "/A/bc/ => bc", "/a/BC", "/a/bc%0A", "/a/b/c")]
    [InlineData("/a/[0-9]+", "/a/12 =>", "/a/1x")]
    [InlineData("/a(bc)?", "/a =>", "/abc => bc", "/aBC")]
    [InlineData("/a/(?<x>.+)/z", "/a/b/c/z => b/c", "/a/z")]
    [InlineData(@"/(?P<x>\d{2})-(?:a|b)/(\w{1,2})", "/12-b/zz => 12,zz", "/1-b/z", "/12-c/z", "/12-a/zzz")]
    [InlineData("/a/((b)(c)?)", "/a/b => b,b", "/a/bc => bc,b,c")]
    [InlineData("^/a/?$", "/a =>", "/a/ =>", "/ab")]
    [InlineData("/colou?r", "/color =>", "/COLOUR =>")]
    [InlineData("/a/.*", "/a =>", "/a/b/c =>", "/ab")]
    [InlineData("/a/(?i:(b|c))", "/a/B => B")]
    [InlineData("/((?!admin)[a-z]+)", "/user => user", "/administer")]
    [InlineData(@"/([a-z]+)/\1", "/ab/ab => ab", "/ab/ac")]
    [InlineData("/(a)/:arg0", "/a/b => a,b")]
    [InlineData("/:x/{y:int}/([a-z])/*z", "/a/1/b/c/d => a,1,b,c/d", "/a/x/b/c")]
    public Task Regexes(string uri, params string[] cases) => Check(uri, cases);

    [Fact]
    public Task Only_the_longest_choice_counts_towards_the_limit_on_segments()
    {
        var choices = string.Join('|', Enumerable.Range(1, 30).Select(number => $"a{number}/x"));
        return Check($"/({choices})", ["/a1/x => a1/x", "/a30/x => a30/x", "/a31/x", "/a1"]);
    }

    [Fact]
    public Task A_choice_may_be_the_last_segment_within_the_limit()
    {
        var start = string.Concat(Enumerable.Repeat("/a", 27));
        return Check($"{start}(?:/b|/c)", [$"{start}/b =>", $"{start}/c =>", $"{start}/d"]);
    }

    private static async Task Check(string uri, string[] cases)
    {
        await using var app = await TestApp.StartTonic(rest => rest.Get(uri).ToEcho());
        foreach (var expected in cases)
        {
            var path = expected.Split(' ')[0];
            var answer = await app.Send($"GET {path}");
            Assert.Equal(expected, answer.Status == 404 ? path : $"{path} => {answer.Is(200).Body}".TrimEnd());
        }
    }
}
