using System.Numerics;
using System.Runtime.CompilerServices;
using Continuation.Likelihood;
using static Continuation.Numerics.VectorMath;

namespace Continuation.Models.Kernels;

/// <summary>
/// The weighted sums over observations that value, gradient and Hessian are made of. A name lists the factors of its
/// term: a derivative of the <see cref="Loss"/>, then G, G1 and G2 for the <see cref="Share"/> and its derivatives.
/// </summary>
internal struct DerivativeSums
{
    public double Loss,
        W,
        WG,
        WG1,
        WG2,
        WW,
        WWG,
        WWGG,
        WWG1,
        WWGG1,
        WWG1G1,
        L,
        LL,
        WL,
        WLG,
        WLG1,
        G,
        G1,
        G2;

    /// <summary>
    /// Exact values at λ well away from 0. The loss is then linear in e^(λw), so ten sums give all nineteen.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static DerivativeSums OfExponentials<TWarp>(ObservationGroup group, in PassConstants pass)
        where TWarp : struct, IWarp
    {
        ReadOnlySpan<double> values = group.Values,
            counts = group.Counts;
        Vector<double> lastValues = PassConstants.TailOf(values),
            lastCounts = PassConstants.TailOfCounts(counts);
        Vector<double> e = default,
            eg = default,
            egg = default,
            eg1 = default,
            egg1 = default,
            eg1g1 = default,
            eg2 = default;
        Vector<double> g = default,
            g1 = default,
            g2 = default;
        double lambda = pass.Lambda,
            offset = lambda * pass.Start,
            slope = lambda * pass.Width;
        for (int i = 0; i < values.Length; i += Vector<double>.Count)
        {
            Vector<double> weight = PassConstants.Load(counts, i, lastCounts);
            Share share = TWarp.At(PassConstants.Load(values, i, lastValues), pass, ref weight);
            Vector<double> term = weight * ExpClamped(MulAdd(share.G, slope, offset)),
                termG = term * share.G;
            e += term;
            eg += termG;
            egg = MulAdd(termG, share.G, egg);
            g = MulAdd(weight, share.G, g);
            if (TWarp.Bends)
            {
                Vector<double> termG1 = term * share.First;
                eg1 += termG1;
                egg1 = MulAdd(termG, share.First, egg1);
                eg1g1 = MulAdd(termG1, share.First, eg1g1);
                eg2 = MulAdd(term, share.Second, eg2);
                g1 = MulAdd(weight, share.First, g1);
                g2 = MulAdd(weight, share.Second, g2);
            }
        }

        DerivativeSums m = default;
        m.WW = Vector.Sum(e);
        m.WWG = Vector.Sum(eg);
        m.WWGG = Vector.Sum(egg);
        m.WWG1 = Vector.Sum(eg1);
        m.WWGG1 = Vector.Sum(egg1);
        m.WWG1G1 = Vector.Sum(eg1g1);
        m.G = Vector.Sum(g);
        m.G1 = Vector.Sum(g1);
        m.G2 = Vector.Sum(g2);
        double per = 1 / lambda,
            a = pass.Start,
            d = pass.Width,
            n = group.Units;
        m.W = (m.WW - n) * per;
        m.WG = (m.WWG - m.G) * per;
        m.WG1 = (m.WWG1 - m.G1) * per;
        m.WG2 = (Vector.Sum(eg2) - m.G2) * per;
        m.Loss = (m.W - (a * n) - (d * m.G)) * per;
        m.WL = ((a * m.WW) + (d * m.WWG) - m.W) * per;
        m.WLG = ((a * m.WWG) + (d * m.WWGG) - m.WG) * per;
        m.WLG1 = ((a * m.WWG1) + (d * m.WWGG1) - m.WG1) * per;
        m.L = ((a * m.W) + (d * m.WG) - (2 * m.Loss)) * per;
        m.LL = ((a * m.WL) + (d * m.WLG) - (3 * m.L)) * per;
        return m;
    }

    /// <summary>Observations with any loss.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static DerivativeSums Of<TWarp, TLoss>(ObservationGroup group, in PassConstants pass)
        where TWarp : struct, IWarp
        where TLoss : struct, ILoss
    {
        ReadOnlySpan<double> values = group.Values,
            counts = group.Counts;
        Vector<double> lastValues = PassConstants.TailOf(values),
            lastCounts = PassConstants.TailOfCounts(counts);
        LaneSums sums = default;
        for (int i = 0; i < values.Length; i += Vector<double>.Count)
        {
            Vector<double> weight = PassConstants.Load(counts, i, lastCounts);
            Share share = TWarp.At(PassConstants.Load(values, i, lastValues), pass, ref weight);
            sums.Add(
                TLoss.At(MulAdd(share.G, pass.Width, pass.Start), pass.Lambda),
                share,
                weight,
                TWarp.Bends,
                TLoss.HasLambda
            );
        }

        return sums.Total();
    }

    /// <summary>
    /// Subtracts the loss from a jet in (start, width, s, λ), by the chain rule through w = start + width·g(s).
    /// </summary>
    public readonly void SubtractFrom(ref Jet jet, double width)
    {
        jet.Value -= Loss;
        jet.Gradient[0] -= W;
        jet.Gradient[1] -= WG;
        jet.Gradient[2] -= width * WG1;
        jet.Gradient[3] -= L;
        jet.Add(0, 0, -WW);
        jet.Add(0, 1, -WWG);
        jet.Add(0, 2, -width * WWG1);
        jet.Add(0, 3, -WL);
        jet.Add(1, 1, -WWGG);
        jet.Add(1, 2, -((width * WWGG1) + WG1));
        jet.Add(1, 3, -WLG);
        jet.Add(2, 2, -width * ((width * WWG1G1) + WG2));
        jet.Add(2, 3, -width * WLG1);
        jet.Add(3, 3, -LL);
    }
}

/// <summary><see cref="DerivativeSums"/> while they are still spread over the lanes.</summary>
internal struct LaneSums
{
    private Vector<double> loss,
        w,
        wg,
        wg1,
        wg2,
        ww,
        wwg,
        wwgg,
        wwg1,
        wwgg1,
        wwg1g1,
        l,
        ll,
        wl,
        wlg,
        wlg1,
        g,
        g1,
        g2;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(Loss term, Share share, Vector<double> weight, bool bends, bool hasLambda)
    {
        Vector<double> slope = weight * term.W,
            curvature = weight * term.WW,
            curvatureG = curvature * share.G,
            twist = weight * term.WL;
        loss = MulAdd(weight, term.Value, loss);
        w += slope;
        wg = MulAdd(slope, share.G, wg);
        ww += curvature;
        wwg += curvatureG;
        wwgg = MulAdd(curvatureG, share.G, wwgg);
        if (bends)
        {
            Vector<double> curvatureG1 = curvature * share.First;
            wg1 = MulAdd(slope, share.First, wg1);
            wg2 = MulAdd(slope, share.Second, wg2);
            wwg1 += curvatureG1;
            wwgg1 = MulAdd(curvatureG, share.First, wwgg1);
            wwg1g1 = MulAdd(curvatureG1, share.First, wwg1g1);
            g = MulAdd(weight, share.G, g);
            g1 = MulAdd(weight, share.First, g1);
            g2 = MulAdd(weight, share.Second, g2);
        }

        if (hasLambda)
        {
            l = MulAdd(weight, term.L, l);
            ll = MulAdd(weight, term.LL, ll);
            wl += twist;
            wlg = MulAdd(twist, share.G, wlg);
            wlg1 = MulAdd(twist, share.First, wlg1);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly DerivativeSums Total() =>
        new()
        {
            Loss = Vector.Sum(loss),
            W = Vector.Sum(w),
            WG = Vector.Sum(wg),
            WG1 = Vector.Sum(wg1),
            WG2 = Vector.Sum(wg2),
            WW = Vector.Sum(ww),
            WWG = Vector.Sum(wwg),
            WWGG = Vector.Sum(wwgg),
            WWG1 = Vector.Sum(wwg1),
            WWGG1 = Vector.Sum(wwgg1),
            WWG1G1 = Vector.Sum(wwg1g1),
            L = Vector.Sum(l),
            LL = Vector.Sum(ll),
            WL = Vector.Sum(wl),
            WLG = Vector.Sum(wlg),
            WLG1 = Vector.Sum(wlg1),
            G = Vector.Sum(g),
            G1 = Vector.Sum(g1),
            G2 = Vector.Sum(g2),
        };
}
