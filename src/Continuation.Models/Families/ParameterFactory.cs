using Continuation.Likelihood;

namespace Continuation.Models.Families;

/// <summary>Short ways to declare parameters.</summary>
internal static class ParameterFactory
{
    public static Parameter Direction { get; } = new("direction", ParameterKind.Direction);

    public static Parameter Location(string name = "location") => new(name, ParameterKind.Location);

    public static Parameter Scale(string name = "scale") => new(name, ParameterKind.Scale);

    public static Parameter LogScale(string name) => new(name, ParameterKind.LogScale);

    public static Parameter Positive(string name) => new(name, ParameterKind.Positive);

    public static Parameter Signed(string name) => new(name, ParameterKind.Real);
}
