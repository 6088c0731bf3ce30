using Continuation.Paths;

namespace Continuation.Likelihood;

/// <summary>
/// A model's log-likelihood for one sample, in working coordinates of the model's choice. Only the abstract members are
/// required, with <see cref="Embed"/> if the model grows from another.
/// </summary>
public abstract class LikelihoodSurface
{
    private ReferenceScales? reference;

    /// <summary>The number of working coordinates.</summary>
    public abstract int Dimension { get; }

    /// <summary>Units in which the sample is of ordinary size, and in which the family keeps its form.</summary>
    public virtual Frame Frame => Frame.Identity;

    /// <summary>Why the sample allows no maximum at all, as a sentence; null if it may.</summary>
    public virtual string? NoMaximumReason => null;

    /// <summary>
    /// A surface with some coordinates maximised out, on which the default search is cheaper; null if there is none.
    /// </summary>
    public virtual LikelihoodSurface? Concentrated => null;

    /// <summary>
    /// Maximises over all coordinates but the freed one, in place of Newton's method; null if there is no such way.
    /// </summary>
    public virtual ICorrector? ProfileCorrector => null;

    /// <summary>
    /// Whether its valleys may be far narrower than its scales, so that a search must correct each step tightly.
    /// </summary>
    public virtual bool IsStiff => false;

    /// <summary>
    /// The coordinates in which there may be several maxima. The search follows the profile of each through the start.
    /// </summary>
    public virtual IReadOnlyList<int> ShapeCoordinates => [];

    /// <summary>
    /// The tail probabilities of a continuous family, which give the limits of quantiles, reliabilities and hazards
    /// without making members or inverting anything; null if the members' own functions are cheap.
    /// </summary>
    public virtual TailFunction? Tail => null;

    /// <summary>
    /// The one finite end of the support at a point, in <see cref="Frame"/>, for a family whose parameters give it only
    /// as a difference that can lose its digits; null otherwise.
    /// </summary>
    public virtual Func<ReadOnlySpan<double>, double>? LoneEndpoint => null;

    /// <summary>Computes the log-likelihood in the data's units, its gradient, and its Hessian by rows.</summary>
    /// <returns>False outside the domain.</returns>
    public abstract bool TryEvaluate(
        ReadOnlySpan<double> point,
        out double value,
        Span<double> gradient,
        Span<double> hessian
    );

    /// <summary>Gives the model's parameters at a point, measured in <paramref name="frame"/>.</summary>
    public abstract void GetParameters(ReadOnlySpan<double> point, Frame frame, Span<double> parameters);

    /// <summary>
    /// Says how far each coordinate may move near a point before the surface changes markedly. By default that is read
    /// from the derivatives at the first point asked about, and grows with the distance from it.
    /// </summary>
    public virtual void GetScales(ReadOnlySpan<double> point, Span<double> scales)
    {
        scales.Fill(1);
        Reference(point)?.GetScales(point, scales);
    }

    /// <summary>Gives a rough start, for a model that needs no simpler one.</summary>
    public virtual bool TryGetStart(Span<double> point) => false;

    /// <summary>
    /// Further points to climb from, for a likelihood with maxima that no profile joins, as a mixture's has.
    /// </summary>
    public virtual IReadOnlyList<double[]> GetFurtherStarts() => [];

    /// <summary>
    /// Where several points are one distribution, as when a mixture's components change places, moves a point to the
    /// one that results name.
    /// </summary>
    /// <returns>Whether the point was moved.</returns>
    public virtual bool Relabel(Span<double> point) => false;

    /// <summary>
    /// Why a point owes its height to a few observations, as a sentence; null if it is sound. Such a maximum is listed
    /// but is never the estimate, and no limit sets out from it.
    /// </summary>
    public virtual string? WhySpike(ReadOnlySpan<double> point) => null;

    /// <summary>Places a point of a simpler model in this one.</summary>
    /// <returns>
    /// The working coordinate that the default search sets free from there, or −1 if it should not start there.
    /// </returns>
    public virtual int Embed(
        Augmentation augmentation,
        LikelihoodSurface simpler,
        ReadOnlySpan<double> simplerPoint,
        Span<double> point
    ) => -1;

    /// <summary>Converts a point of <see cref="Concentrated"/> into one of this surface.</summary>
    public virtual void Expand(ReadOnlySpan<double> concentratedPoint, Span<double> point) =>
        concentratedPoint.CopyTo(point);

    /// <summary>
    /// Says how a point lies to the edges. By default it is remote where it is far out and nearly level.
    /// </summary>
    public virtual Edge Locate(ReadOnlySpan<double> point)
    {
        if (Reference(point)?.IsFar(point) != true)
            return default;
        ExtraPasses++;
        return ReferenceScales.IsLevel(this, point) ? Edge.Remote(null) : default;
    }

    /// <summary>Whether one of the model's boundaries is an edge for this sample. Censoring can remove one.</summary>
    public virtual bool HasBoundary(Boundary boundary) => true;

    /// <summary>
    /// Why the usual large-sample theory fails at an interior maximum, as a sentence; null if it holds.
    /// </summary>
    public virtual string? GetIrregularity(ReadOnlySpan<double> point) => null;

    /// <summary>
    /// What to try when the likelihood has no maximum, as a sentence; null if there is only the simpler model.
    /// </summary>
    public virtual string? NoMaximumAdvice => null;

    /// <summary>The passes over the data that this surface made outside <see cref="TryEvaluate"/>.</summary>
    public int ExtraPasses { get; protected set; }

    /// <summary>The rounding error in the latest value that comes from terms far larger than it, if known.</summary>
    internal double Cancelled { get; private protected set; }

    private ReferenceScales? Reference(ReadOnlySpan<double> point)
    {
        ExtraPasses += reference is null ? 1 : 0;
        return reference ??= ReferenceScales.At(this, point);
    }
}
