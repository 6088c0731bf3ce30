namespace Continuation.Likelihood;

/// <summary>The members of a family at points that may lie outside its parameter space.</summary>
internal static class Members
{
    /// <summary>The member with these parameters; null if one is outside its range.</summary>
    public static Distribution? TryCreate(this ILikelihoodModel model, ReadOnlySpan<double> parameters)
    {
        for (int i = 0; i < parameters.Length; i++)
        {
            if (!model.Parameters[i].Allows(parameters[i]))
                return null;
        }

        return model.CreateDistribution(parameters);
    }

    /// <summary>The lower (−1) or upper (1) end of the support, in the surface's frame.</summary>
    public static SmoothFunction Endpoint(this ILikelihoodModel model, LikelihoodSurface surface, int side) =>
        SmoothFunction.OfParameters(model, surface, parameters => model.TryCreate(parameters) is not { } member
                ? double.NaN
            : side < 0 ? member.Minimum
            : member.Maximum);
}
