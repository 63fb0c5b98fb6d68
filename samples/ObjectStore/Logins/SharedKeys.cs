using System.Xml.Linq;
using Microsoft.AspNetCore.DataProtection.Repositories;
using ObjectStore.Storage;

namespace ObjectStore.Logins;

/// <summary>
/// Keeps the keys that sign Digest nonces in the database, so that each instance honours the others' nonces.
/// The platform calls this at start-up and about once a day, and has no asynchronous form of it.
/// </summary>
internal sealed class SharedKeys(PreparedDatabase database) : IXmlRepository
{
    private const string ReadSql = "SELECT number, key_xml FROM digest_keys ORDER BY number";
    private const string AddSql = "INSERT INTO digest_keys (number, key_xml) VALUES (@number, @xml) ON CONFLICT DO NOTHING";

    private volatile int _lastSeen;

    public IReadOnlyCollection<XElement> GetAllElements()
    {
        var reading = database.ReadAsync(
            session => session.QueryAsync(ReadSql, row => (Number: row.GetInt32(0), Xml: row.GetString(1))), CancellationToken.None);
        var keys = reading.GetAwaiter().GetResult();
        _lastSeen = keys.LastOrDefault().Number;
        return [.. keys.Select(key => XElement.Parse(key.Xml))];
    }

    // Instances that find a key missing at the same time each make one. Only the first is kept, and all of them read it back.
    public void StoreElement(XElement element, string friendlyName)
    {
        var adding = database.WriteAsync(
            "digest keys",
            session => session.ExecuteAsync(AddSql, ("number", _lastSeen + 1), ("xml", element.ToString())),
            CancellationToken.None);
        adding.GetAwaiter().GetResult();
    }
}
