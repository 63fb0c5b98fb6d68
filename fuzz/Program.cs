using SharpFuzz;
using Tonic.Fluent.Fuzz;

if (args is ["instrument", var library])
{
    Fuzzer.Instrument(library, type => type.StartsWith("Tonic.Fluent.", StringComparison.Ordinal), Options.Value);
    return 0;
}

if (Targets.Named(Environment.GetEnvironmentVariable("FUZZ_TARGET")) is not { } target)
{
    Console.Error.WriteLine("Set FUZZ_TARGET to uri, accept, etag or digest, or use fuzz/run.");
    return 2;
}

// Without the driver, this runs the one input that the first argument names.
Fuzzer.LibFuzzer.Run(bytes => target(System.Text.Encoding.UTF8.GetString(bytes)));
return 0;
