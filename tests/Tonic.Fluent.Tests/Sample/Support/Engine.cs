using System.Reflection;
using Xunit.Sdk;

namespace Tonic.Fluent.Tests.Sample;

public enum Engine { Sqlite, Postgres }

/// <summary>A theory's row for SQLite.</summary>
public sealed class OnSqliteAttribute : DataAttribute
{
    public override IEnumerable<object[]> GetData(MethodInfo testMethod) => [[Engine.Sqlite]];
}

/// <summary>A theory's row for PostgreSQL, which reports itself skipped without a server.</summary>
public sealed class OnPostgresAttribute : DataAttribute
{
    public OnPostgresAttribute() => Skip = string.IsNullOrEmpty(Server) ? "TONIC_TEST_POSTGRES is not set." : null;

    /// <summary>A connection string for a user that may create databases.</summary>
    public static string? Server => Environment.GetEnvironmentVariable("TONIC_TEST_POSTGRES");

    public override IEnumerable<object[]> GetData(MethodInfo testMethod) => [[Engine.Postgres]];
}
