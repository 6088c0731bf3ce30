using System.Runtime.CompilerServices;

namespace Continuation.Models.Kernels;

/// <summary>A value with its gradient and symmetric Hessian in four variables.</summary>
internal struct Jet
{
    public double Value;
    public InlineArray4<double> Gradient;
    public InlineArray16<double> Hessian;

    /// <summary>Adds to one second derivative, on both sides of the diagonal.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int i, int j, double amount) => Hessian[(4 * j) + i] = Hessian[(4 * i) + j] += amount;

    /// <summary>
    /// Makes the derivatives in variable <paramref name="i"/> a combination of those in it and in <paramref name="j"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Combine(int i, int j, double timesJ)
    {
        Gradient[i] += timesJ * Gradient[j];
        for (int k = 0; k < 4; k++)
            Hessian[(4 * i) + k] += timesJ * Hessian[(4 * j) + k];
        for (int k = 0; k < 4; k++)
            Hessian[(4 * k) + i] += timesJ * Hessian[(4 * k) + j];
    }
}
