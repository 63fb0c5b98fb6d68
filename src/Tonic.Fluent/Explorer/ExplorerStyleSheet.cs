namespace Tonic.Fluent.Explorer;

internal static class ExplorerStyleSheet
{
    private const string Css = """
        :root { color-scheme: light dark; --page: #f5f6f8; --card: #fff; --tag: #eef0f4; --line: #d5d9e0; --text: #1c2027;
          --soft: #586070; --accent: #3b4fc4; --good: #11693a; --bad: #b0281f; }
        @media (prefers-color-scheme: dark) {
          :root { --page: #111318; --card: #1a1d24; --tag: #272b35; --line: #363c49; --text: #e5e8ee;
            --soft: #a0a8b8; --accent: #9fb0ff; --good: #63d394; --bad: #ff958a; }
        }
        * { box-sizing: border-box; }
        body { max-width: 72rem; margin: 0 auto; padding: 1.25rem; background: var(--page); color: var(--text);
          font: 15px/1.45 system-ui, sans-serif; }
        header { display: flex; flex-wrap: wrap; gap: 0 1rem; align-items: baseline; margin-bottom: 1rem; }
        header p { flex: 1 1 16rem; color: var(--soft); }
        h1, h2, p, dl, dd { margin: 0; }
        h1 { font-size: 1.35rem; }
        h2 { font-size: 1.1rem; }
        main > h2 { margin: 1.25rem 0 .5rem; }
        a, code b { color: var(--accent); }
        code, input, textarea { font: 13px/1.45 ui-monospace, Menlo, Consolas, monospace; }
        code, td, .card > p, #fault { overflow-wrap: anywhere; }
        small, th, dt, label, summary { color: var(--soft); font-size: 13px; font-weight: 400; }
        .card { margin-bottom: 1rem; padding: .85rem 1rem; border: 1px solid var(--line); border-radius: 8px; background: var(--card); }
        .good { --verdict: var(--good); }
        .bad { --verdict: var(--bad); }
        .good, .bad { border-left: 4px solid var(--verdict); }
        #answer h2, #fault { color: var(--verdict); }
        #answer > * + * { margin-top: .4rem; }
        form { display: grid; grid-template-columns: 7rem 1fr 1fr auto; gap: .75rem; align-items: start; }
        input, textarea { display: block; width: 100%; margin-top: .2rem; padding: .45rem .55rem; border: 1px solid var(--line);
          border-radius: 6px; background: var(--page); color: var(--text); }
        textarea { resize: vertical; }
        button { margin-top: 1.38rem; padding: .42rem 1.1rem; border: 0; border-radius: 6px; background: var(--accent);
          color: var(--card); font: inherit; font-weight: 600; cursor: pointer; }
        :focus-visible { outline: 2px solid var(--accent); outline-offset: 1px; }
        summary { cursor: pointer; }
        dl { display: grid; grid-template-columns: auto 1fr; gap: .25rem .6rem; align-items: baseline; }
        table { width: 100%; table-layout: fixed; border-collapse: collapse; font-size: 14px; }
        th, td { padding: .4rem 1rem .4rem 0; text-align: left; vertical-align: baseline; }
        #answer th:nth-child(1) { width: 30%; }
        #answer th:nth-child(2) { width: 10rem; }
        #routes th:nth-child(1) { width: 22%; }
        #routes th:nth-child(2) { width: 31%; }
        #routes dt { min-width: 3rem; }
        td { border-top: 1px solid var(--line); }
        td small { display: block; }
        .won, .dropped { font-weight: 600; white-space: nowrap; }
        .won { color: var(--good); }
        .dropped { color: var(--bad); }
        .tags { display: flex; flex-wrap: wrap; gap: .25rem; }
        .tags code { padding: .05rem .4rem; border-radius: 4px; background: var(--tag); }
        @media (max-width: 46rem) {
          body { padding: .75rem; }
          form { grid-template-columns: 1fr; }
          button { margin-top: 0; }
          #answer dl { grid-template-columns: 1fr; }
          table, tbody, tr, td { display: block; }
          thead, td:empty, td[data-label]:empty { display: none; }
          tr { padding: .5rem 0; border-top: 1px solid var(--line); }
          #routes tr:first-child { padding-top: 0; border-top: 0; }
          td { padding: .15rem 0; border: 0; }
          td[data-label] { display: grid; grid-template-columns: 5.5rem minmax(0, 1fr); align-items: baseline; }
          td[data-label]::before { content: attr(data-label); color: var(--soft); font-size: 13px; font-weight: 400; }
        }
        """;

    public static SafeHtml Sheet { get; } = AsMarkup();

    private static SafeHtml AsMarkup()
    {
        // Browsers take the hash after they have made every line end in a line feed.
        var sheet = new SafeHtml(Css.Length, formattedCount: 0);
        sheet.AppendLiteral(Css.ReplaceLineEndings("\n"));
        return sheet;
    }
}
