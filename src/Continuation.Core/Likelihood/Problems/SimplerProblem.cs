namespace Continuation.Likelihood;

/// <summary>A simpler problem, and how a larger one grows from it. See <see cref="Augmentation"/>.</summary>
internal abstract class SimplerProblem(LikelihoodProblem problem)
{
    public LikelihoodProblem Problem => problem;

    public abstract int FreedCount { get; }

    public virtual Func<ReadOnlySpan<double>, double>? Freed => null;

    public virtual bool RouteOnly => false;

    public virtual bool OneSided => false;

    /// <summary>Whether the simpler problem lies on an edge of the larger.</summary>
    public virtual bool IsLimit => OneSided;

    /// <summary>Whether it maximises what the larger does, so that its estimate can set the floor.</summary>
    public virtual bool IsComparable => true;

    /// <summary>Places a maximum of the simpler problem on a surface of the larger.</summary>
    /// <returns>A working coordinate that is set free, or −1 if no path should start there.</returns>
    public abstract int Embed(LikelihoodSurface larger, Maximum from, Span<double> point);
}

/// <summary>A simpler problem that a model declares.</summary>
internal sealed class SimplerSampleProblem(LikelihoodProblem problem, Augmentation augmentation)
    : SimplerProblem(problem)
{
    public override int FreedCount => augmentation.FreedCount;

    public override Func<ReadOnlySpan<double>, double>? Freed => augmentation.Freed;

    public override bool RouteOnly => augmentation.RouteOnly;

    public override bool OneSided => augmentation.OneSided;

    public override int Embed(LikelihoodSurface larger, Maximum from, Span<double> point) =>
        larger.Embed(augmentation, from.Surface, from.Point, point);
}
