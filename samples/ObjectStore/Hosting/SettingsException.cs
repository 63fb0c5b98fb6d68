namespace ObjectStore.Hosting;

/// <summary>Settings that the service will not start with. The message is all that the operator is shown.</summary>
internal sealed class SettingsException(string message) : Exception(message);
