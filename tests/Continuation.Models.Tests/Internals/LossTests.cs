using System.Numerics;
using Continuation.Models.Kernels;
using static Continuation.Models.Tests.Internals.Reference;

namespace Continuation.Models.Tests.Internals;

public class LossTests
{
    [Theory]
    [InlineData(0.7, 0)]
    [InlineData(-2, 1e-9)]
    [InlineData(5, -0.199)]
    [InlineData(5.1, -0.199)]
    [InlineData(-30, -0.15)]
    public void The_series_for_an_exact_value_matches_its_integral_form(double w, double lambda)
    {
        // (e^(λw) − 1 − λw)/λ² = ∫₀ʷ (w − u)e^(λu) du, which can be differentiated under the integral.
        double Moment(Func<double, double> f) => Integral(u => f(u) * Math.Exp(lambda * u), 0, w);
        Loss loss = SmallLambdaLoss.At(Vector.Create(w), lambda);

        Close(Moment(u => w - u), loss.Value[0], 1e-13);
        Close(Moment(_ => 1), loss.W[0], 1e-13);
        Close(Math.Exp(lambda * w), loss.WW[0], 1e-13);
        Close(Moment(u => (w - u) * u), loss.L[0], 1e-13);
        Close(Moment(u => u), loss.WL[0], 1e-13);
        Close(Moment(u => (w - u) * u * u), loss.LL[0], 1e-12);
    }

    [Theory]
    [InlineData(-1.5)]
    [InlineData(0.1)]
    [InlineData(2.5)]
    public void Each_censored_loss_is_minus_the_log_of_its_tail(double w)
    {
        AssertTail<GumbelBelowLoss>(w, -1, isAbove: false);
        AssertTail<GumbelAboveLoss>(w, -1, isAbove: true);
        AssertTail<NormalAboveLoss>(w, 0, isAbove: true);
        AssertTail<Mirrored<NormalAboveLoss>>(w, 0, isAbove: false);
        AssertTail<AboveLoss>(w, -0.6, isAbove: true);
        AssertTail<Mirrored<AboveLoss>>(w, -0.6, isAbove: false);
    }

    [Theory]
    [InlineData(101)]
    [InlineData(1e6)]
    public void Far_out_the_normal_hazard_follows_Laplaces_continued_fraction(double w)
    {
        double excess = 0;
        for (int k = 20; k >= 1; k--)
            excess = k / (w + excess);
        Loss loss = NormalAboveLoss.At(Vector.Create(w), 0);

        Close(w + excess, loss.W[0], 1e-13);
        Close((w + excess) * excess, loss.WW[0], 1e-10);
    }

    [Theory]
    [InlineData(50)]
    [InlineData(2000)]
    public void Far_out_the_Gumbel_tail_is_exponential(double w)
    {
        Loss loss = GumbelAboveLoss.At(Vector.Create(w), -1);

        Close(w, loss.Value[0], 1e-14);
        Close(1, loss.W[0], 1e-14);
        Close(0, loss.WW[0], 1e-14);
    }

    private static void AssertTail<TLoss>(double w, double lambda, bool isAbove)
        where TLoss : struct, ILoss
    {
        double Plain(double at, double shape) => -Math.Log(isAbove ? LogGammaCdf(-at, -shape) : LogGammaCdf(at, shape));
        double ByW(double at, double shape) => Slope(x => Plain(x, shape), at);
        double ByLambda(double shape) => Slope(l => Plain(w, l), shape);
        Loss loss = TLoss.At(Vector.Create(w), lambda);

        Close(Plain(w, lambda), loss.Value[0], 1e-12);
        Close(ByW(w, lambda), loss.W[0], 1e-9);
        Close(Slope(x => ByW(x, lambda), w), loss.WW[0], 1e-6);
        if (!TLoss.HasLambda)
            return;
        Close(ByLambda(lambda), loss.L[0], 1e-9);
        Close(Slope(l => ByW(w, l), lambda), loss.WL[0], 1e-6);
        Close(Slope(ByLambda, lambda), loss.LL[0], 1e-6);
    }
}
