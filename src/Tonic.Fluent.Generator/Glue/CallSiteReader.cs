using Microsoft.CodeAnalysis;
using Tonic.Fluent.Generator.Calls;

namespace Tonic.Fluent.Generator.Glue;

/// <summary>Works out the glue for one call, and notes the first thing in it that generated code cannot reach.</summary>
internal sealed class CallSiteReader
{
    private readonly HandlerCall _call;
    private readonly NameableTypes _nameable;
    private readonly KeptTypes _kept;

    private CallSiteReader(HandlerCall call)
    {
        _call = call;
        _nameable = new(call.Compilation);
        _kept = new(_nameable);
    }

    /// <summary>Null if there is no glue to give.</summary>
    public static CallSite? Read(HandlerCall call, CancellationToken cancellation)
    {
        var analysis = new CallSiteReader(call).Analyze();
        var hasGlue = analysis.Function is not null || analysis.Controllers.Count > 0;
        if (!hasGlue || call.InterceptsLocation(cancellation) is not { } location)
        {
            return null;
        }

        return new(
            call.Operation.Syntax.SyntaxTree.FilePath,
            location,
            InterceptedMethod.Of(call),
            analysis.Function,
            new(analysis.Controllers),
            new(analysis.KeptTypes),
            IsTrimSafe: analysis.UnsafeReason is null);
    }

    /// <summary>Why the call is not safe in a trimmed app, with the remedy; null if it is.</summary>
    public static string? WhyUnsafe(HandlerCall call) => new CallSiteReader(call).Analyze().UnsafeReason;

    private Analysis Analyze()
    {
        var mapsClasses = _call.FunctionParameter is null;
        var function = mapsClasses ? null : ReadFunction();
        var controllers = mapsClasses ? ReadControllers() : [];
        return new(function, controllers, _kept.Statements, _nameable.UnsafeReason);
    }

    private HandlerGlue? ReadFunction()
    {
        if (_call.Function is not { } function)
        {
            _nameable.ReportUnsafe("its function is known only at run time. Write the lambda, or the method's name, in the call itself");
            return null;
        }

        if (_call.TakesContext)
        {
            return new(Invoker: null, EquatableArray<string>.Empty);
        }

        return GlueFor(function.Parameters, function.Method.ReturnType, Invokers.OfFunction(function.Signature, _nameable));
    }

    private List<ControllerGlue> ReadControllers()
    {
        if (_call.Controllers is null)
        {
            _nameable.ReportUnsafe(
                "its assembly is not plainly this project's. Pass typeof(X).Assembly in the project that has the classes");
            return [];
        }

        var controllers = new List<ControllerGlue>();
        foreach (var type in _call.Controllers)
        {
            if (_nameable.TryRequire(type))
            {
                controllers.Add(ReadController(type));
            }
        }

        return controllers;
    }

    private ControllerGlue ReadController(ITypeSymbol type)
    {
        var methods = new List<MethodGlue>();
        var execute = ControllerMethods.ExecuteOf(type);
        if (execute is not null)
        {
            const string IsExecute = "method.DeclaringType == typeof(global::Tonic.Fluent.IController)";
            methods.Add(new(ControllerMethods.KeyOf(type, execute), IsExecute, new(Invoker: null, EquatableArray<string>.Empty)));
        }

        foreach (var method in ControllerMethods.HandlersOf(type).Where(method => !SymbolEqualityComparer.Default.Equals(method, execute)))
        {
            if (Invokers.OfMethod(method, _call.Compilation) is { } invoker)
            {
                var types = string.Concat(method.Parameters.Select(parameter => $", typeof({TypeNames.Of(parameter.Type)})"));
                var glue = GlueFor(method.Parameters, method.ReturnType, invoker);
                methods.Add(new(ControllerMethods.KeyOf(type, method), $"Is(method, \"{method.Name}\"{types})", glue));
            }
        }

        var named = ControllerMethods.NamedByAttributes(type).SelectMany(method => method.Parameters);
        return new(TypeNames.Of(type), new(methods), GlueFor(named, returned: null, invoker: null).GenericCalls);
    }

    private HandlerGlue GlueFor(IEnumerable<IParameterSymbol> parameters, ITypeSymbol? returned, InvokerCode? invoker)
    {
        var calls = new GenericCalls(_nameable);
        foreach (var parameter in parameters)
        {
            _kept.Add(parameter);
            calls.Add(parameter);
        }

        if (returned is not null)
        {
            calls.AddResult(Symbols.WithoutTask(returned));
        }

        return new(invoker, new(calls.Statements));
    }

    private sealed record Analysis(
        HandlerGlue? Function, List<ControllerGlue> Controllers, IEnumerable<string> KeptTypes, string? UnsafeReason);
}
