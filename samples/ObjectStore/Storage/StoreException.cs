using System.Data.Common;

namespace ObjectStore.Storage;

/// <summary>A reason why the database cannot be used that the store found, where the driver found none.</summary>
internal sealed class StoreException(string message, bool transient = false) : DbException(message)
{
    public override bool IsTransient => transient;
}
