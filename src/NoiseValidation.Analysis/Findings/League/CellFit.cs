using NoiseValidation.Acoustics.Matrices;

namespace NoiseValidation.Analysis.Findings.League;

/// <summary>How far some events lie from the others of their group, at the same stations and hours.</summary>
/// <param name="Residual">The sum of their residuals, in dB.</param>
/// <param name="Information">By how much that sum grows if they are all 1 dB louder.</param>
/// <param name="Squares">
/// The sum over the <paramref name="Parts"/> of the squared residual over the information.
/// </param>
/// <param name="Parts">The flights or days that it is the sum of.</param>
internal readonly record struct Contrast(double Residual, double Information, double Squares, double Parts)
{
    /// <summary>Less information than this is rounding.</summary>
    private const double Least = 1e-6;

    public double? Db => Information > Least ? Residual / Information : null;

    public static Contrast Of(double residual, double information) =>
        information > Least ? new(residual, information, residual * residual / information, Parts: 1) : default;

    public static Contrast operator +(Contrast a, Contrast b) =>
        new(a.Residual + b.Residual, a.Information + b.Information, a.Squares + b.Squares, a.Parts + b.Parts);
}

/// <summary>An event's level, with the numbers of its cell, which is its station and hour, and of its group.</summary>
internal readonly record struct CellLevel(int Cell, int Group, double Db);

/// <summary>
/// Least squares for level = cell + group, on one day's events. Equation numbers are those of
/// docs/methods/league.md.
/// </summary>
internal sealed class CellFit
{
    private readonly CellLevel[] events;

    /// <summary>The events' indices, by cell.</summary>
    private readonly int[][] cells;

    /// <summary>For each event, the share of its cell that its group has.</summary>
    private readonly double[] groupShares;

    public CellFit(CellLevel[] events, int groups)
    {
        this.events = events;
        cells = [.. Enumerable.Range(0, events.Length).GroupBy(i => events[i].Cell).Select(cell => cell.ToArray())];
        groupShares = new double[events.Length];
        Links = [.. Enumerable.Range(0, groups).Select(_ => new double[groups])];
        AgainstCells = new double[groups];
        foreach (int[] cell in cells)
        {
            Link(cell);
        }

        double[] effects = LinkedLevels.Factor(Links, anchor: new double[groups]).Solve(AgainstCells);
        Residuals = new double[events.Length];
        foreach (int[] cell in cells)
        {
            double cellDb = cell.Average(i => events[i].Db - effects[events[i].Group]);
            foreach (int i in cell)
            {
                Residuals[i] = events[i].Db - effects[events[i].Group] - cellDb;
            }
        }
    }

    /// <summary>
    /// Equation 1: for two groups, the sum over the cells of their counts' product over the cell's count.
    /// </summary>
    public double[][] Links { get; }

    /// <summary>For each group, the sum of its levels less their cells' means.</summary>
    public double[] AgainstCells { get; }

    public double[] Residuals { get; }

    /// <summary>For each event, the share of its cell that other groups have.</summary>
    public double OthersShare(int index) => 1 - groupShares[index];

    /// <summary>Equation 2, for subjects that each lie within one group, such as flights.</summary>
    /// <param name="subjects">The number of each event's, from 0; negative for none.</param>
    public Contrast[] Contrasts(int[] subjects, int count)
    {
        var sums = new (double Residual, double Own, double WithGroup, int Group)[count];
        foreach (int[] cell in cells)
        {
            foreach (int i in cell)
            {
                if (subjects[i] is >= 0 and var subject)
                {
                    int alike = 0;
                    foreach (int other in cell)
                    {
                        alike += subjects[other] == subject ? 1 : 0;
                    }

                    sums[subject].Residual += Residuals[i];
                    sums[subject].Own += 1 - (double)alike / cell.Length;
                    sums[subject].WithGroup += OthersShare(i);
                    sums[subject].Group = events[i].Group;
                }
            }
        }

        double[] ofGroups = Array.ConvertAll(Links, row => row.Sum());
        return Array.ConvertAll(sums, each =>
            Contrast.Of(
                each.Residual,
                each.Own - (each.WithGroup > 0 ? each.WithGroup * each.WithGroup / ofGroups[each.Group] : 0)
            )
        );
    }

    private void Link(int[] cell)
    {
        double meanDb = cell.Average(i => events[i].Db);
        foreach (int i in cell)
        {
            int group = events[i].Group;
            int alike = 0;
            AgainstCells[group] += events[i].Db - meanDb;
            foreach (int other in cell)
            {
                if (events[other].Group == group)
                {
                    alike++;
                }
                else
                {
                    Links[group][events[other].Group] += 1.0 / cell.Length;
                }
            }

            groupShares[i] = (double)alike / cell.Length;
        }
    }
}

/// <summary>The normal equations of groups whose levels are known only against each other.</summary>
internal static class LinkedLevels
{
    /// <summary>Gives a set of groups that is linked to no other some level, which shifts no residual.</summary>
    private const double Ridge = 1e-7;

    /// <param name="anchor">Weights under which the levels' mean is to be zero.</param>
    public static Cholesky Factor(double[][] links, double[] anchor) =>
        new(links.Length, (i, j) => anchor[i] * anchor[j] + (i == j ? links[i].Sum() + Ridge : -links[i][j]));
}
