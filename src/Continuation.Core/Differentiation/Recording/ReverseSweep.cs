using System.Runtime.InteropServices;

namespace Continuation.Differentiation;

/// <summary>
/// Records the derivatives of one output, working back from it to the variables. Second derivatives are carried for
/// pairs of nodes (edge pushing, after Gower and Mello). A derivative is summed over the rows as soon as it passes from
/// a per-row node to shared ones, so the rest of the chain rule runs once and not once a row.
/// </summary>
internal sealed class ReverseSweep(Graph graph, bool secondOrder)
{
    private readonly PriorityQueue<int, long> pending = new();
    private readonly Dictionary<int, Entry> entries = [];
    private readonly List<bool> exponentials = [];
    private bool leavingRowNode;

    /// <summary>
    /// Differentiates seed·output. The work is proportional to the part of the graph that the output uses.
    /// </summary>
    /// <returns>The derivatives for each variable that the output depends on, by rising index.</returns>
    public List<Entry> Run(Real output, Real seed)
    {
        List<Entry> variables = [];
        leavingRowNode = false;
        if (output.IsVariable)
            AddSlope(output.Index, seed);
        while (pending.TryDequeue(out int index, out _))
        {
            entries.Remove(index, out Entry? entry);
            if (graph[index].Op == Op.Input)
                variables.Add(entry!);
            else
                Push(entry!);
        }

        variables.Reverse();
        return variables;
    }

    private void Push(Entry entry)
    {
        leavingRowNode = graph.Depends(entry.Index, Dependence.Row);
        if (graph.CallOf(graph[entry.Index]) is { } call)
        {
            Push(entry, call);
            return;
        }

        ChainRule rule = ChainRule.Of(graph.At(entry.Index));
        (int a, int b) = (rule.A.Index, rule.B.Index);
        (bool hasA, bool hasB) = (rule.A.IsVariable, rule.B.IsVariable);
        if (hasA)
            AddSlope(a, rule.ThroughA(entry.Slope));
        if (hasB)
            AddSlope(b, rule.ThroughB(entry.Slope));
        if (!secondOrder)
            return;

        foreach ((int other, Factored weight) in entry.Curvatures)
        {
            if (hasA && other != entry.Index)
                AddCross(a, other, rule.ThroughA(weight));
            if (hasB && other != entry.Index)
                AddCross(b, other, rule.ThroughB(weight));
        }

        Factored own = entry.Curvatures.GetValueOrDefault(entry.Index);
        if (rule.Rate is { } rate && IsExponential(a))
        {
            AddCurvatureBelowExponentials(entry.Slope, own, rule, rate);
            return;
        }

        if (hasA)
            AddCurvature(a, a, rule.ThroughA(rule.ThroughA(own)), entry.Slope * rule.ByAA);
        if (hasB)
            AddCurvature(b, b, rule.ThroughB(rule.ThroughB(own)), entry.Slope * rule.ByBB);
        if (hasA && hasB && rule.Test is null)
        {
            AddCross(a, b, rule.ThroughB(rule.ThroughA(own)));
            AddCross(a, b, entry.Slope * rule.ByAB);
        }
    }

    // The same rule for any number of operands. The derivatives are masks: a function that is flat at infinity is
    // often fed an infinity, whose own derivatives are infinite too.
    private void Push(Entry entry, FunctionCall call)
    {
        Factored Part(int part) => Factored.Mask(graph.Part(graph.At(entry.Index), part));
        Factored Slope(int argument) => Part(RealFunction.SlopePart(argument));
        int[] nodes = call.Arguments;
        int[] varying = [.. Enumerable.Range(0, nodes.Length).Where(i => graph.Depends(nodes[i], Dependence.Variable))];
        Factored own = entry.Curvatures.GetValueOrDefault(entry.Index);
        foreach (int i in varying)
        {
            AddSlope(nodes[i], entry.Slope * Slope(i));
            if (!secondOrder)
                continue;
            foreach ((int other, Factored weight) in entry.Curvatures.Where(pair => pair.Key != entry.Index))
                AddCross(nodes[i], other, weight * Slope(i));
            Factored Curvature(int j) => entry.Slope * Part(call.Function.CurvaturePart(i, j));
            AddCurvature(nodes[i], nodes[i], own * Slope(i) * Slope(i), Curvature(i));
            foreach (int j in varying.Where(j => j > i))
            {
                AddCross(nodes[i], nodes[j], own * Slope(i) * Slope(j));
                AddCross(nodes[i], nodes[j], Curvature(j));
            }
        }
    }

    // Whether a node is arithmetic on a row's exponentials, and so may take up the whole range of doubles.
    private bool IsExponential(int index)
    {
        for (int next = exponentials.Count; next <= index; next++)
        {
            GraphNode node = graph[next];
            bool grows = node.Op switch
            {
                Op.Exp or Op.ExpM1 or Op.Sinh or Op.Cosh or Op.Pow => true,
                Op.Negate => exponentials[node.A],
                Op.Add or Op.Subtract or Op.Multiply or Op.Divide => exponentials[node.A] || exponentials[node.B],
                _ => false,
            };
            exponentials.Add(grows && graph.Depends(next, Dependence.Row) && graph.Depends(next, Dependence.Variable));
        }

        return exponentials[index];
    }

    // The curvature of log u is −1/u², which leaves the range of doubles when u is only halfway there. So each factor
    // 1/u is first carried back through the exponentials, where it cancels against them.
    private void AddCurvatureBelowExponentials(Factored slope, Factored own, ChainRule rule, Factored rate)
    {
        List<(int Index, Factored Factor)> slopes = CarryBelowExponentials(rule.A, rule.ByA);
        List<(int Index, Factored Factor)> rates = CarryBelowExponentials(rule.A, rate);
        for (int k = 0; k < slopes.Count; k++)
        {
            (int i, Factored left) = slopes[k];

            // The two lists are proportional, so the product is symmetric.
            for (int m = 0; m <= k; m++)
                AddCurvature(i, slopes[m].Index, own * (left * slopes[m].Factor), slope * (left * rates[m].Factor));
        }
    }

    private List<(int, Factored)> CarryBelowExponentials(Real operand, Factored factor)
    {
        List<(int, Factored)> below = [];
        SortedList<int, Factored> waiting = [];
        void Add(Real node, Factored slope)
        {
            if (node.IsVariable)
                waiting[node.Index] = waiting.GetValueOrDefault(node.Index) + slope;
        }

        Add(operand, factor);
        while (waiting.Count > 0)
        {
            (int index, Factored slope) = (waiting.Keys[^1], waiting.Values[^1]);
            waiting.Remove(index);
            if (IsExponential(index))
            {
                ChainRule rule = ChainRule.Of(graph.At(index));
                Add(rule.A, rule.ThroughA(slope));
                Add(rule.B, rule.ThroughB(slope));
            }
            else
            {
                below.Add((index, slope));
            }
        }

        return below;
    }

    private void AddSlope(int index, Factored weight)
    {
        if (!weight.IsZero)
            EntryOf(index).Slope += Arriving(index, weight);
    }

    // A mixed derivative stands for two symmetric entries, and both land on the diagonal when its nodes coincide.
    private void AddCross(int first, int second, Factored weight) =>
        AddCurvature(first, second, first == second ? weight * 2 : weight);

    private void AddCurvature(int first, int second, params ReadOnlySpan<Factored> weights)
    {
        if (Rank(first) < Rank(second))
            (first, second) = (second, first);
        foreach (Factored weight in weights)
        {
            if (!weight.IsZero)
                CollectionsMarshal.GetValueRefOrAddDefault(EntryOf(first).Curvatures, second, out _) += Arriving(
                    first,
                    weight
                );
        }
    }

    private Factored Arriving(int index, Factored weight) =>
        leavingRowNode && !graph.Depends(index, Dependence.Row)
            ? new Factored(weight.Shared * graph.Sum(weight.PerRow), 1, weight.IsMask)
            : weight;

    // Higher ranks go first: all per-row nodes, then the shared ones, which never use them.
    private long Rank(int index) => index + (graph.Depends(index, Dependence.Row) ? 1L << 32 : 0);

    private Entry EntryOf(int index)
    {
        if (!entries.TryGetValue(index, out Entry? entry))
        {
            entries[index] = entry = new Entry(index);
            pending.Enqueue(index, -Rank(index));
        }

        return entry;
    }

    /// <summary>The derivatives of the output with respect to one node.</summary>
    internal sealed class Entry(int index)
    {
        public int Index => index;

        public Factored Slope { get; set; }

        /// <summary>Second derivatives, by the other node: this one, or one of lower rank.</summary>
        public Dictionary<int, Factored> Curvatures => field ??= [];
    }
}
