using Microsoft.CodeAnalysis;
using Tonic.Fluent.Generator.MappingCalls;

namespace Tonic.Fluent.Generator.Glue;

/// <summary>Works out the glue for one call, and notes the first thing in it that generated code cannot reach.</summary>
internal sealed class InterceptorModelFactory
{
    private readonly MappingCall _call;
    private readonly TrimSafetyTracker _trimSafety;
    private readonly TrimmerRootCollector _trimmerRoots;

    private InterceptorModelFactory(MappingCall call)
    {
        _call = call;
        _trimSafety = new(call.Compilation);
        _trimmerRoots = new(_trimSafety);
    }

    /// <summary>Null if there is no glue to give.</summary>
    public static InterceptorModel? Read(MappingCall call, CancellationToken cancellation)
    {
        var analysis = new InterceptorModelFactory(call).Analyze();
        var hasGlue = analysis.Function is not null || analysis.Controllers.Count > 0;
        if (!hasGlue || call.InterceptsLocation(cancellation) is not { } location)
        {
            return null;
        }

        return new(
            call.Operation.Syntax.SyntaxTree.FilePath,
            location,
            InterceptorSignature.Of(call),
            analysis.Function,
            new(analysis.Controllers),
            new(analysis.KeptTypes),
            IsTrimSafe: analysis.UnsafeReason is null);
    }

    /// <summary>Why the call is not safe in a trimmed app, with the remedy; null if it is.</summary>
    public static string? WhyUnsafe(MappingCall call) => new InterceptorModelFactory(call).Analyze().UnsafeReason;

    private Analysis Analyze()
    {
        var mapsClasses = _call.FunctionParameter is null;
        var function = mapsClasses ? null : ReadFunction();
        var controllers = mapsClasses ? ReadControllers() : [];
        return new(function, controllers, _trimmerRoots.Statements, _trimSafety.UnsafeReason);
    }

    private HandlerModel? ReadFunction()
    {
        if (_call.Function is not { } function)
        {
            _trimSafety.ReportUnsafe("its function is known only at run time. Write the lambda, or the method's name, in the call itself");
            return null;
        }

        if (_call.TakesContext)
        {
            return new(Invoker: null, EquatableArray<string>.Empty);
        }

        return GlueFor(function.Parameters, function.Method.ReturnType, InvokerWriter.OfFunction(function.Signature, _trimSafety));
    }

    private List<ControllerModel> ReadControllers()
    {
        if (_call.Controllers is null)
        {
            _trimSafety.ReportUnsafe(
                "its assembly is not plainly this project's. Pass typeof(X).Assembly in the project that has the classes");
            return [];
        }

        var controllers = new List<ControllerModel>();
        foreach (var type in _call.Controllers)
        {
            if (_trimSafety.TryRequire(type))
            {
                controllers.Add(ReadController(type));
            }
        }

        return controllers;
    }

    private ControllerModel ReadController(ITypeSymbol type)
    {
        var methods = new List<ControllerMethodModel>();
        var execute = ControllerMethodFinder.ExecuteOf(type);
        if (execute is not null)
        {
            const string IsExecute = "method.DeclaringType == typeof(global::Tonic.Fluent.IController)";
            methods.Add(new(ControllerMethodFinder.KeyOf(type, execute), IsExecute, new(Invoker: null, EquatableArray<string>.Empty)));
        }

        var handlers = ControllerMethodFinder.HandlersOf(type);
        foreach (var method in handlers.Where(method => !SymbolEqualityComparer.Default.Equals(method, execute)))
        {
            if (InvokerWriter.OfMethod(method, _call.Compilation) is { } invoker)
            {
                var types = string.Concat(method.Parameters.Select(parameter => $", typeof({TypeNameWriter.Of(parameter.Type)})"));
                var glue = GlueFor(method.Parameters, method.ReturnType, invoker);
                methods.Add(new(ControllerMethodFinder.KeyOf(type, method), $"Is(method, \"{method.Name}\"{types})", glue));
            }
        }

        var named = ControllerMethodFinder.NamedByAttributes(type).SelectMany(method => method.Parameters);
        return new(TypeNameWriter.Of(type), new(methods), GlueFor(named, returned: null, invoker: null).GenericCalls);
    }

    private HandlerModel GlueFor(IEnumerable<IParameterSymbol> parameters, ITypeSymbol? returned, InvokerModel? invoker)
    {
        var registrations = new GenericRegistrationWriter(_trimSafety);
        foreach (var parameter in parameters)
        {
            _trimmerRoots.Add(parameter);
            registrations.Add(parameter);
        }

        if (returned is not null)
        {
            registrations.AddResult(SymbolFacts.WithoutTask(returned));
        }

        return new(invoker, new(registrations.Statements));
    }

    private sealed record Analysis(
        HandlerModel? Function, List<ControllerModel> Controllers, IEnumerable<string> KeptTypes, string? UnsafeReason);
}
