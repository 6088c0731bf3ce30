using Continuation.Likelihood;

namespace Continuation.Models.Families;

/// <summary>How λ is set in a slice of the four-parameter family.</summary>
internal enum LambdaRule
{
    MinusOne = -1,
    Zero = 0,
    One = 1,
    Free,

    /// <summary>λ = κ: the three-parameter gamma.</summary>
    EqualsKappa,

    /// <summary>λ equals the scale of log x: the gamma.</summary>
    EqualsScale,
}

/// <summary>
/// A member of the four-parameter family, measured in some frame. For a model of log x, location and scale are those of
/// log x.
/// </summary>
internal readonly record struct Member(
    double Location,
    double Scale,
    double Kappa,
    double Lambda,
    double LowerEndpoint
);

/// <summary>The part of the four-parameter family that one model covers, and its edges.</summary>
/// <param name="Lambda">How λ is set.</param>
/// <param name="ToParameters">Writes a member as the model's parameters.</param>
internal sealed record Slice(LambdaRule Lambda, Action<Member, Span<double>> ToParameters)
{
    /// <summary>Whether κ is free; otherwise it is 0.</summary>
    public bool Bends { get; init; }

    /// <summary>Whether the slice describes log x.</summary>
    public bool OfLogarithms { get; init; }

    /// <summary>λκ = 1, with a lower endpoint.</summary>
    public Boundary? LowerEndpoint { get; init; }

    /// <summary>λκ = 1, with an upper endpoint.</summary>
    public Boundary? UpperEndpoint { get; init; }

    /// <summary>κ = 0, for a model that has κ &gt; 0.</summary>
    public Boundary? Straight { get; init; }

    /// <summary>λ → +∞.</summary>
    public Boundary? LargeLambda { get; init; }

    /// <summary>λ → −∞.</summary>
    public Boundary? LargeNegativeLambda { get; init; }

    public IReadOnlyList<Boundary> Boundaries =>
        [
            .. (
                (Boundary?[])[LowerEndpoint, UpperEndpoint, Straight, LargeLambda, LargeNegativeLambda]
            ).OfType<Boundary>(),
        ];
}
