namespace Continuation.Likelihood;

/// <summary>The distributions of a problem, and the limits that its data set on their endpoints.</summary>
/// <param name="Model">The model.</param>
/// <param name="Low">The highest that a lower endpoint can be, in the data's units.</param>
/// <param name="High">The lowest that an upper endpoint can be.</param>
internal sealed record DistributionFamily(ILikelihoodModel Model, double Low, double High)
{
    /// <summary>
    /// Whether a censored value ends at <see cref="Low"/>, so that a lower endpoint there is impossible.
    /// </summary>
    public bool IsLowCensored { get; init; }

    /// <summary>The same for <see cref="High"/> and an upper endpoint.</summary>
    public bool IsHighCensored { get; init; }

    /// <summary>The member with these parameters; null if there is none.</summary>
    public Distribution? TryCreate(ReadOnlySpan<double> parameters)
    {
        for (int i = 0; i < parameters.Length; i++)
        {
            if (!Model.Parameters[i].Allows(parameters[i]))
                return null;
        }

        try
        {
            return Model.CreateDistribution(parameters);
        }
        catch (ArgumentException)
        {
            // Parameters can each be in range and yet leave the support empty.
            return null;
        }
    }

    /// <summary>A feature of the member with these parameters; NaN if there is none that can be read.</summary>
    public double Read(ReadOnlySpan<double> parameters, Func<Distribution, double> feature)
    {
        try
        {
            return TryCreate(parameters) is { } member ? feature(member) : double.NaN;
        }
        catch (InvalidOperationException)
        {
            // A search also tries members so narrow or remote that doubles cannot show where their bulk is.
            return double.NaN;
        }
    }

    /// <summary>The lower (−1) or upper (1) end of a member's support; NaN if there is no such member.</summary>
    public double Endpoint(ReadOnlySpan<double> parameters, int side) =>
        TryCreate(parameters) is not { } member ? double.NaN
        : side < 0 ? member.Minimum
        : member.Maximum;

    /// <summary><see cref="Low"/> and <see cref="High"/>, measured in a frame.</summary>
    public (double Low, double High) LimitsIn(Frame frame) =>
        (frame.FromData(Low, ParameterKind.Location), frame.FromData(High, ParameterKind.Location));
}
