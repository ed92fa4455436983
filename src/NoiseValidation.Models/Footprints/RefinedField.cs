using System.Numerics;
using NoiseValidation.Acoustics.Vectors;

namespace NoiseValidation.Models.Footprints;

/// <summary>
/// A flight on a grid. It is calculated on a coarse lattice, whose cells are halved again and again. A cell's new
/// points are calculated only near the path, or where its level bends too much to be interpolated, and the quieter it
/// is the more it may bend.
/// </summary>
internal sealed class RefinedField : FlightField
{
    /// <summary>The lattice that is calculated whole is no coarser than this.</summary>
    private const double CoarsestM = 4000;

    /// <summary>
    /// The second differences that an SEL may have. Interpolation is off by an eighth of them on a curve, and by half
    /// at a kink.
    /// </summary>
    private const float MostBendDb = 0.2f;

    /// <summary>
    /// Under this SEL it takes thousands of flights a day to reach an Lden of 45 dB. The bend may double for each 3 dB
    /// less.
    /// </summary>
    private const float QuietDb = 54;

    /// <summary>A path that is nearer than this many cells can pass between their corners unseen.</summary>
    private const double NearCells = 1.5;

    private const float Log2PerDb = 0.33219281f;
    private const float LeastEnergy = 1e-6f;

    private readonly MapGrid grid;
    private readonly int coarsest;

    // The lattice is the grid, carried on to a whole number of the coarsest cells.
    private readonly int columns;
    private readonly int rows;
    private readonly float[] selDb;
    private readonly float[] lamaxDb;
    private readonly bool[] isCalculated;

    /// <summary>Whether a cell is near the path, indexed by its lower left corner.</summary>
    private readonly bool[] isNear;
    private readonly List<int> pending = [];

    public RefinedField(MapGrid grid, bool hearsMaxima = true)
        : base(grid.Columns * grid.Rows, hearsMaxima)
    {
        this.grid = grid;
        coarsest =
            1
            << Math.Clamp(
                (int)Math.Log2(Math.Min(CoarsestM / grid.StepM, Math.Min(grid.Columns, grid.Rows) / 8.0)),
                0,
                10
            );
        int Padded(int points) => (points + coarsest - 2) / coarsest * coarsest + 1;
        columns = Padded(grid.Columns);
        rows = Padded(grid.Rows);
        selDb = new float[columns * rows];
        lamaxDb = new float[selDb.Length];
        isCalculated = new bool[selDb.Length];
        isNear = new bool[selDb.Length];
    }

    public override void Hear(MappedFlight flight)
    {
        Array.Clear(isCalculated);
        List<int> cells = [];
        for (int row = 0; row < rows; row += coarsest)
        {
            for (int column = 0; column < columns; column += coarsest)
            {
                Want(row * columns + column);
                if (row < rows - 1 && column < columns - 1)
                {
                    cells.Add(row * columns + column);
                }
            }
        }

        CalculatePending(flight);
        for (int size = coarsest; size > 1; size /= 2)
        {
            cells = Halve(cells, size, flight);
        }

        Publish();
    }

    /// <summary>Fills in the lattice of half the size.</summary>
    /// <param name="cells">Those of this size whose corners were all calculated.</param>
    /// <returns>The same for the next size.</returns>
    private List<int> Halve(List<int> cells, int size, MappedFlight flight)
    {
        MarkNear(flight, size);
        var rough = cells.FindAll(cell => isNear[cell] || Bends(cell, size));
        Interpolate(selDb, size);
        Interpolate(lamaxDb, size);

        int right = size / 2;
        int up = right * columns;
        List<int> halves = new(4 * rough.Count);
        foreach (int cell in rough)
        {
            Want(cell + right);
            Want(cell + up);
            Want(cell + up + right);
            Want(cell + up + 2 * right);
            Want(cell + 2 * up + right);
            halves.AddRange(cell, cell + right, cell + up, cell + up + right);
        }

        CalculatePending(flight);
        return halves;
    }

    private bool Bends(int cell, int size)
    {
        float bendDb = 0;
        float loudestDb = float.MinValue;
        foreach (
            int corner in (ReadOnlySpan<int>)[cell, cell + size, cell + size * columns, cell + size * columns + size]
        )
        {
            var (row, column) = Math.DivRem(corner, columns);
            float across = column > 0 && column < columns - 1 ? SecondDifference(corner, size) : 0;
            float along = row > 0 && row < rows - 1 ? SecondDifference(corner, size * columns) : 0;
            bendDb = Math.Max(bendDb, Math.Abs(across) + Math.Abs(along));
            loudestDb = Math.Max(loudestDb, selDb[corner]);
        }

        return bendDb > MostBendDb * float.Exp2(Math.Max(0, QuietDb - loudestDb) * Log2PerDb);
    }

    private float SecondDifference(int index, int offset) =>
        selDb[index - offset] - 2 * selDb[index] + selDb[index + offset];

    private void MarkNear(MappedFlight flight, int size)
    {
        Array.Clear(isNear);
        double cellM = size * grid.StepM;
        foreach (
            var (from, to) in flight
                .Corners.Zip(flight.Corners.Skip(1))
                .Where(leg => Math.Min(leg.First.Z, leg.Second.Z) < NearCells * cellM)
        )
        {
            int samples = 1 + (int)(2 * (to - from).GroundLength / cellM);
            for (int i = 0; i <= samples; i++)
            {
                var point = flight.Origin + Point3.Between(from, to, (double)i / samples);
                MarkAround((point.X - grid.FromX) / cellM, (point.Y - grid.FromY) / cellM, size);
            }
        }
    }

    /// <summary>The four cells around the lattice point that is nearest a place, which is given in cells.</summary>
    private void MarkAround(double x, double y, int size)
    {
        for (int row = (int)Math.Round(y) - 1; row <= Math.Round(y); row++)
        {
            for (int column = (int)Math.Round(x) - 1; column <= Math.Round(x); column++)
            {
                if (row >= 0 && row * size < rows && column >= 0 && column * size < columns)
                {
                    isNear[(row * columns + column) * size] = true;
                }
            }
        }
    }

    private void Interpolate(float[] levelsDb, int size)
    {
        int half = size / 2;
        for (int row = 0; row < rows; row += size)
        {
            var line = levelsDb.AsSpan(row * columns, columns);
            for (int column = half; column < line.Length; column += size)
            {
                line[column] = (line[column - half] + line[column + half]) / 2;
            }
        }

        for (int row = half; row < rows; row += size)
        {
            var line = levelsDb.AsSpan(row * columns, columns);
            var below = levelsDb.AsSpan((row - half) * columns, columns);
            var above = levelsDb.AsSpan((row + half) * columns, columns);
            for (int column = 0; column < line.Length; column += half)
            {
                line[column] = (below[column] + above[column]) / 2;
            }
        }
    }

    private void Want(int index)
    {
        if (!isCalculated[index])
        {
            isCalculated[index] = true;
            pending.Add(index);
        }
    }

    private void CalculatePending(MappedFlight flight)
    {
        Calculate(
            flight,
            pending,
            index => grid.At(index % columns, index / columns),
            (index, energy, loudestDb) =>
            {
                selDb[index] = 10 * MathF.Log10(Math.Max(LeastEnergy, energy));
                lamaxDb[index] = loudestDb;
            }
        );
        pending.Clear();
    }

    /// <summary>Fills the grid with energies from the lattice of levels in decibels.</summary>
    private void Publish()
    {
        for (int row = 0; row < grid.Rows; row++)
        {
            Array.Copy(selDb, row * columns, Energy, row * grid.Columns, grid.Columns);
            Array.Copy(lamaxDb, row * columns, LamaxDb, row * grid.Columns, grid.Columns);
        }

        int i = 0;
        for (; i <= Energy.Length - Vector<float>.Count; i += Vector<float>.Count)
        {
            FastMath.Exp2(new Vector<float>(Energy, i) * Log2PerDb).CopyTo(Energy, i);
        }

        for (; i < Energy.Length; i++)
        {
            Energy[i] = float.Exp2(Energy[i] * Log2PerDb);
        }
    }
}
