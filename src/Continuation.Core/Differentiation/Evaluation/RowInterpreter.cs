using System.Numerics;
using System.Runtime.CompilerServices;
using Continuation.Numerics;
using Lanes = System.Numerics.Vector<double>;

namespace Continuation.Differentiation;

/// <summary>
/// Runs row instructions over one block. Nothing is bounds-checked: <see cref="RowProgram"/> sizes the registers.
/// </summary>
/// <remarks>
/// The loops skip tiered compilation because a whole fit can be over before the optimized tier arrives.
/// </remarks>
internal static class RowInterpreter
{
    private const MethodImplOptions Loop = MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization;

    /// <summary>The rows in one turn of a loop. A block holds a whole number of turns.</summary>
    public static int Turn => 2 * Lanes.Count;

    [MethodImpl(Loop)]
    public static void Run(ReadOnlySpan<RowInstruction> code, ref double registers, int rows, Span<double> scalars)
    {
        foreach (ref readonly RowInstruction step in code)
        {
            switch (step.Op)
            {
                case Op.Add:
                    Map<Kernels.Add>(ref registers, in step, rows);
                    break;
                case Op.Subtract:
                    Map<Kernels.Subtract>(ref registers, in step, rows);
                    break;
                case Op.Multiply:
                    Map<Kernels.Multiply>(ref registers, in step, rows);
                    break;
                case Op.Divide:
                    Map<Kernels.Divide>(ref registers, in step, rows);
                    break;
                case Op.Negate:
                    Map<Kernels.Negate>(ref registers, in step, rows);
                    break;
                case Op.MultiplyAdd:
                    Map<Kernels.MultiplyAdd>(ref registers, in step, rows);
                    break;
                case Op.MultiplySubtract:
                    Map<Kernels.MultiplySubtract>(ref registers, in step, rows);
                    break;
                case Op.SubtractProduct:
                    Map<Kernels.SubtractProduct>(ref registers, in step, rows);
                    break;
                case Op.MaskedMultiply:
                    Map<Kernels.MaskedMultiply>(ref registers, in step, rows);
                    break;
                case Op.Select:
                    Map<Kernels.Select>(ref registers, in step, rows);
                    break;
                case Op.Abs:
                    Map<Kernels.Abs>(ref registers, in step, rows);
                    break;
                case Op.Min:
                    Map<Kernels.Min>(ref registers, in step, rows);
                    break;
                case Op.Max:
                    Map<Kernels.Max>(ref registers, in step, rows);
                    break;
                case Op.Sqrt:
                    Map<Kernels.Sqrt>(ref registers, in step, rows);
                    break;
                case Op.Log1PRatioRemainder:
                    Map<Kernels.Log1PRatioRemainder>(ref registers, in step, rows);
                    break;
                case Op.ExpM1RatioSlope:
                    Map<Kernels.ExpM1RatioSlope>(ref registers, in step, rows);
                    break;
                case Op.ExpM1RatioCurvature:
                    Map<Kernels.ExpM1RatioCurvature>(ref registers, in step, rows);
                    break;
                case Op.Log:
                    MapAndRepair<PartialKernels.Log>(ref registers, in step, rows);
                    break;
                case Op.Exp:
                    MapAndRepair<PartialKernels.Exp>(ref registers, in step, rows);
                    break;
                case Op.Log1P:
                    MapAndRepair<PartialKernels.Log1P>(ref registers, in step, rows);
                    break;
                case Op.Log1PRatio:
                    MapAndRepair<PartialKernels.Log1PRatio>(ref registers, in step, rows);
                    break;
                case Op.ExpM1:
                    MapAndRepair<PartialKernels.ExpM1>(ref registers, in step, rows);
                    break;
                case Op.ExpM1Ratio:
                    MapAndRepair<PartialKernels.ExpM1Ratio>(ref registers, in step, rows);
                    break;
                case Op.Log1PExp:
                    MapAndRepair<PartialKernels.Log1PExp>(ref registers, in step, rows);
                    break;
                case Op.Log1MExp:
                    MapAndRepair<PartialKernels.Log1MExp>(ref registers, in step, rows);
                    break;
                case Op.LogSumExp:
                    MapAndRepair<PartialKernels.LogSumExp>(ref registers, in step, rows);
                    break;
                case Op.Logistic:
                    MapAndRepair<PartialKernels.Logistic>(ref registers, in step, rows);
                    break;
                case Op.Pow:
                    MapAndRepair<PartialKernels.Pow>(ref registers, in step, rows);
                    break;
                case Op.Sum:
                    scalars[step.Result] += Sum(ref registers, in step, rows);
                    break;
                case Op.SumOfProducts:
                    scalars[step.Result] += SumOfProducts(ref registers, in step, rows);
                    break;
                case Op.Call:
                    step.Call!.Run(ref registers, step.Result, rows);
                    break;
                default:
                    MapByLane(ref registers, in step, rows);
                    break;
            }
        }
    }

    [MethodImpl(Loop)]
    private static void Map<TKernel>(ref double registers, in RowInstruction step, int rows)
        where TKernel : struct, IKernel
    {
        ref Lanes result = ref At(ref registers, step.Result);
        ref Lanes end = ref At(ref registers, step.Result + rows);
        ref Lanes a = ref At(ref registers, step.A.Offset);
        ref Lanes b = ref At(ref registers, step.B.Offset);
        ref Lanes c = ref At(ref registers, step.C.Offset);
        nint strideA = step.A.Stride * 2 * Unsafe.SizeOf<Lanes>();
        nint strideB = step.B.Stride * 2 * Unsafe.SizeOf<Lanes>();
        nint strideC = step.C.Stride * 2 * Unsafe.SizeOf<Lanes>();
        do
        {
            result = TKernel.Apply(a, b, c);
            Unsafe.Add(ref result, 1) = TKernel.Apply(Unsafe.Add(ref a, 1), Unsafe.Add(ref b, 1), Unsafe.Add(ref c, 1));
            result = ref Unsafe.Add(ref result, 2);
            a = ref Unsafe.AddByteOffset(ref a, strideA);
            b = ref Unsafe.AddByteOffset(ref b, strideB);
            c = ref Unsafe.AddByteOffset(ref c, strideC);
        } while (Unsafe.IsAddressLessThan(ref result, ref end));
    }

    // Repairs wait for a second pass so that the first has no call in it.
    [MethodImpl(Loop)]
    private static void MapAndRepair<TKernel>(ref double registers, in RowInstruction step, int rows)
        where TKernel : struct, IPartialKernel
    {
        ref Lanes result = ref At(ref registers, step.Result);
        ref Lanes end = ref At(ref registers, step.Result + rows);
        ref Lanes a = ref At(ref registers, step.A.Offset);
        ref Lanes b = ref At(ref registers, step.B.Offset);
        nint strideA = step.A.Stride * Unsafe.SizeOf<Lanes>();
        nint strideB = step.B.Stride * Unsafe.SizeOf<Lanes>();
        Vector<long> covered = Vector<long>.AllBitsSet;
        do
        {
            covered &= TKernel.Covers(a, b);
            result = TKernel.Apply(a, b);
            result = ref Unsafe.Add(ref result, 1);
            a = ref Unsafe.AddByteOffset(ref a, strideA);
            b = ref Unsafe.AddByteOffset(ref b, strideB);
        } while (Unsafe.IsAddressLessThan(ref result, ref end));

        if (covered != Vector<long>.AllBitsSet)
            Repair<TKernel>(ref registers, in step, rows);
    }

    [MethodImpl(Loop)]
    private static void Repair<TKernel>(ref double registers, in RowInstruction step, int rows)
        where TKernel : struct, IPartialKernel
    {
        for (int row = 0; row < rows; row++)
        {
            double a = Read(ref registers, step.A, row);
            double b = Read(ref registers, step.B, row);
            if (TKernel.Covers(Vector.Create(a), Vector.Create(b))[0] == 0)
                Unsafe.Add(ref registers, step.Result + row) = ScalarOps.Evaluate(step.Op, a, b, 0);
        }
    }

    [MethodImpl(Loop)]
    private static void MapByLane(ref double registers, in RowInstruction step, int rows)
    {
        double previousA = 0,
            previousB = 0;
        for (int row = 0; row < rows; row++)
        {
            double a = Read(ref registers, step.A, row);
            double b = Read(ref registers, step.B, row);
            ref double result = ref Unsafe.Add(ref registers, step.Result + row);

            // These functions are dear, and both padding and ties repeat a row.
            bool repeats = row > 0 && a == previousA && b == previousB && a != 0;
            result = repeats ? Unsafe.Add(ref result, -1) : ScalarOps.Evaluate(step.Op, a, b, 0);
            (previousA, previousB) = (a, b);
        }
    }

    [MethodImpl(Loop)]
    private static double Sum(ref double registers, in RowInstruction step, int rows)
    {
        ref Lanes weight = ref At(ref registers, RowProgram.WeightOffset);
        ref Lanes end = ref At(ref registers, RowProgram.WeightOffset + rows);
        ref Lanes a = ref At(ref registers, step.A.Offset);
        nint stride = step.A.Stride * 2 * Unsafe.SizeOf<Lanes>();
        Lanes even = Lanes.Zero,
            odd = Lanes.Zero;
        do
        {
            even = VectorMath.MulAdd(weight, a, even);
            odd = VectorMath.MulAdd(Unsafe.Add(ref weight, 1), Unsafe.Add(ref a, 1), odd);
            weight = ref Unsafe.Add(ref weight, 2);
            a = ref Unsafe.AddByteOffset(ref a, stride);
        } while (Unsafe.IsAddressLessThan(ref weight, ref end));
        return Vector.Sum(even + odd);
    }

    // Both factors differ from row to row.
    [MethodImpl(Loop)]
    private static double SumOfProducts(ref double registers, in RowInstruction step, int rows)
    {
        ref Lanes weight = ref At(ref registers, RowProgram.WeightOffset);
        ref Lanes end = ref At(ref registers, RowProgram.WeightOffset + rows);
        ref Lanes a = ref At(ref registers, step.A.Offset);
        ref Lanes b = ref At(ref registers, step.B.Offset);
        Lanes even = Lanes.Zero,
            odd = Lanes.Zero;
        do
        {
            even = VectorMath.MulAdd(weight, a * b, even);
            odd = VectorMath.MulAdd(Unsafe.Add(ref weight, 1), Unsafe.Add(ref a, 1) * Unsafe.Add(ref b, 1), odd);
            weight = ref Unsafe.Add(ref weight, 2);
            a = ref Unsafe.Add(ref a, 2);
            b = ref Unsafe.Add(ref b, 2);
        } while (Unsafe.IsAddressLessThan(ref weight, ref end));
        return Vector.Sum(even + odd);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ref Lanes At(ref double registers, int offset) =>
        ref Unsafe.As<double, Lanes>(ref Unsafe.Add(ref registers, offset));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Read(ref double registers, RowOperand operand, int row) =>
        Unsafe.Add(ref registers, operand.Offset + (operand.Stride * row));
}
