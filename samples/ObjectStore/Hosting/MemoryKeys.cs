using System.Collections.Concurrent;
using System.Xml.Linq;
using Microsoft.AspNetCore.DataProtection.KeyManagement;
using Microsoft.AspNetCore.DataProtection.Repositories;
using Microsoft.AspNetCore.DataProtection.XmlEncryption;

namespace ObjectStore.Hosting;

/// <summary>
/// Keeps the keys that sign Digest nonces in this process, which alone remembers the used ones: no other may honour them.
/// The platform's ephemeral provider would still write a key to the home folder at start-up.
/// </summary>
internal sealed class MemoryKeys : IXmlRepository
{
    private readonly ConcurrentQueue<XElement> _keys = new();

    public static void Use(KeyManagementOptions options) =>
        (options.XmlRepository, options.XmlEncryptor) = (new MemoryKeys(), new NullXmlEncryptor());

    public IReadOnlyCollection<XElement> GetAllElements() => [.. _keys];

    public void StoreElement(XElement element, string friendlyName) => _keys.Enqueue(element);
}
