namespace Continuation.Likelihood;

/// <summary>
/// A large sample's log-likelihood as the sum over its parts, which threads share. The parts depend on the sample
/// alone and are added in order, so the number of threads changes no bit.
/// </summary>
internal sealed class SummedSurface : LikelihoodSurface
{
    // The thinned copy's surface, which answers everything but the likelihood itself.
    private readonly LikelihoodSurface outline;
    private readonly LikelihoodSurface[] parts;
    private readonly int threads;

    public SummedSurface(ILikelihoodModel model, Sample sample, Sample thinned, int threads)
    {
        this.threads = threads;
        outline = model.Bind(thinned);
        parts = new LikelihoodSurface[1 + (sample.Rows / Sample.RowsInPart)];
        Workers.Run(parts.Length, threads, i => parts[i] = model.Bind(sample.Part(i, parts.Length, thinned)));
    }

    public override int Dimension => outline.Dimension;

    public override Frame Frame => outline.Frame;

    public override TailFunction? Tail => outline.Tail;

    public override Func<ReadOnlySpan<double>, double>? LoneEndpoint => outline.LoneEndpoint;

    public override bool TryEvaluate(
        ReadOnlySpan<double> point,
        out double value,
        Span<double> gradient,
        Span<double> hessian
    )
    {
        int size = Dimension;
        int stride = 1 + size + (size * size);
        double[] at = point.ToArray();
        double[] terms = new double[parts.Length * stride];
        Workers.Run(parts.Length, threads, i =>
        {
            Span<double> own = terms.AsSpan(i * stride, stride);
            if (!parts[i].TryEvaluate(at, out own[0], own.Slice(1, size), own[(1 + size)..]))
                own[0] = double.NaN;
        });
        for (int i = stride; i < terms.Length; i++)
            terms[i % stride] += terms[i];
        terms.AsSpan(1, size).CopyTo(gradient);
        terms.AsSpan(1 + size, size * size).CopyTo(hessian);
        return !double.IsNaN(value = terms[0]);
    }

    public override void GetParameters(ReadOnlySpan<double> point, Frame frame, Span<double> parameters) =>
        outline.GetParameters(point, frame, parameters);

    public override void GetScales(ReadOnlySpan<double> point, Span<double> scales) => outline.GetScales(point, scales);

    public override Edge Locate(ReadOnlySpan<double> point) => outline.Locate(point);

    public override bool Relabel(Span<double> point) => outline.Relabel(point);

    public override string? WhySpike(ReadOnlySpan<double> point) => outline.WhySpike(point);

    public override bool HasBoundary(Boundary boundary) => outline.HasBoundary(boundary);

    public override string? GetIrregularity(ReadOnlySpan<double> point) => outline.GetIrregularity(point);
}
