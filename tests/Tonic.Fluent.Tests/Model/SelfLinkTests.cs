namespace Tonic.Fluent.Tests.Model;

public sealed class SelfLinkTests
{
    [Theory]
    [InlineData("/list", "/list?after=a%26b&ids=1&ids=2")]
    [InlineData("/list.txt?page=2&sort=name", "/list.txt?sort=name&after=a%26b&ids=1&ids=2")]
    [InlineData("/list?AFTER=x&ids[]=9&tag=a+b&tag=%C3%A9&flag", "/list?tag=a+b&tag=%C3%A9&flag&after=a%26b&ids=1&ids=2")]
    [InlineData("/list?ids[0]=8&ids%5B12%5D=9&ids%5Bx%5D=7", "/list?ids%5Bx%5D=7&after=a%26b&ids=1&ids=2")]
    [InlineData("/base/list?pag%65=1", "/base/list?after=a%26b&ids=1&ids=2")]
    [InlineData("/list?q=<b>\"", "/list?q=%3Cb%3E%22&after=a%26b&ids=1&ids=2")]
    public async Task Values_are_set_or_removed_and_the_rest_stays(string target, string link)
    {
        await using var app = await Start(rest => rest.Get("/list").Provides("text/plain").WithExtensions()
            .To((RestContext r) => r.LinkToSelf(new { after = "a&b", page = (int?)null, ids = new[] { 1, 2 } })));

        (await app.Send($"GET {target}")).Is(200, link);
    }

    [Theory]
    [InlineData("/", "/")]
    [InlineData("/a%20b/%C3%A9?x=1", "/a%20b/%C3%A9?x=1")]
    [InlineData("/a%2Fb/a%252Fb/%2541/%3F", "/a%2Fb/a%252Fb/%2541/%3F")]
    [InlineData("//other.test/a", "/.//other.test/a")]
    public async Task The_path_leads_back_to_the_same_resource_on_the_same_host(string target, string link)
    {
        await using var app = await Start(rest => rest.Get("/(.*)").To((RestContext r) => r.LinkToSelf()));

        (await app.Send($"GET {target}")).Is(200, link);
    }

    private static Task<TestApp> Start(Action<RestBuilder> map) => TestApp.StartKestrel(
        web =>
        {
            web.UsePathBase("/base");
            web.UseRouting();
            map(web.MapTonic());
        },
        services => services.AddTonic());
}
