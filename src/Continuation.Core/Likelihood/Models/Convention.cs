namespace Continuation.Likelihood;

/// <summary>Another way to write a model's parameters.</summary>
/// <param name="Name">Whose way it is, such as "scipy".</param>
/// <param name="Parameters">Its parameters.</param>
/// <param name="Convert">Their values from the model's own; null where the convention has no such member.</param>
public sealed record Convention(
    string Name,
    IReadOnlyList<Parameter> Parameters,
    Func<ReadOnlySpan<double>, double[]?> Convert
)
{
    /// <summary>The package within <see cref="Name"/>, if there are several.</summary>
    public string? Package { get; init; }

    /// <summary>The function or class that takes the parameters.</summary>
    public string? Function { get; init; }

    /// <summary>Whether that function describes −x instead of x.</summary>
    public bool Negated { get; init; }

    /// <summary>Whether that function describes log x instead of x.</summary>
    public bool OfLogarithm { get; init; }

    /// <summary>Whether its parameters can be held fixed and profiled by name, like the model's own.</summary>
    public bool IsFixable { get; init; }
}
