using Continuation.Likelihood;

namespace Continuation.Core.Tests.Likelihood;

public class DistributionFamilyTests
{
    [Fact]
    public void A_trial_member_whose_bulk_cannot_be_shown_has_no_reading()
    {
        var family = new DistributionFamily(new Exponentials(), 1, 2);
        Assert.Equal(Math.Log(2) * Math.E, family.Read([1], member => member.Median), 1e-12);
        Assert.Throws<InvalidOperationException>(() => family.Model.Create(-800).Median);
        Assert.Equal(double.NaN, family.Read([-800], member => member.Median));
    }

    private sealed class Exponential(double scale) : Distribution
    {
        public override double Minimum => 0;

        public override double Maximum => double.PositiveInfinity;

        protected override (double Center, double Spread) Extent => (scale, scale);

        public override double DensityLn(double x) => (-x / scale) - Math.Log(scale);
    }

    private sealed class Exponentials : ILikelihoodModel
    {
        public string Name => "exponentials";

        public string Description => "for a test";

        public IReadOnlyList<Parameter> Parameters => [new("logScale", ParameterKind.LogScale)];

        public IReadOnlyList<Augmentation> GrowsFrom => [];

        public IReadOnlyList<Boundary> Boundaries => [];

        public IReadOnlyList<Convention> Conventions => [];

        public double SupportMinimum => 0;

        public LikelihoodSurface Bind(Sample sample) => throw new NotSupportedException();

        public Distribution CreateDistribution(ReadOnlySpan<double> parameters) =>
            new Exponential(Math.Exp(parameters[0]));
    }
}
