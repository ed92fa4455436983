namespace NoiseValidation.Domain.Geometry;

/// <summary>Douglas and Peucker's simplification of a line.</summary>
internal static class Simplification
{
    /// <summary>The worst sample becomes a corner, until none is off by its slack. Both ends are corners.</summary>
    /// <param name="slacksOff">How many slacks a sample lies from the line between a first and a last one.</param>
    public static List<int> Corners(int samples, Func<int, int, int, double> slacksOff)
    {
        List<int> found = [0];

        void Split(int first, int last)
        {
            int worst = first;
            double most = 1;
            for (int i = first + 1; i < last; i++)
            {
                double off = slacksOff(i, first, last);
                (worst, most) = off > most ? (i, off) : (worst, most);
            }

            if (worst > first)
            {
                Split(first, worst);
                Split(worst, last);
            }
            else
            {
                found.Add(last);
            }
        }

        Split(0, samples - 1);
        return found;
    }
}
